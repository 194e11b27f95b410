/** The words that exchanges, brokers and data vendors head the columns of options with. */

/** Each role's headers, as joined words. A later group yields to an earlier one: a last trade to a mid. */
const HEADERS = {
  strike: [
    'strike strikes k strk exercise basispreis ausübungspreis prixdexercice precioejercicio preçoexercício ' +
      '行权价 履約價 権利行使価格 행사가',
    'x',
  ],
  type: [
    'type typ cp pc cpflag callput putcall callorput putorcall putcallind right optntp',
    'side kind class flag cepe',
  ],
  expiry: [
    'expiry expiration expirydate expirationdate expiredate expirdate expdate exdate exp expires expire expirydt ' +
      'expiredt xprydt expirytime expirationtime expirationtimestamp maturitydate dateexpiry dateexpiration ' +
      'expiries expirations verfall verfallsdatum échéance vencimento vencimiento scadenza 到期日 満期日 만기일',
    'maturity t ttm tte tau tenor term timetoexpiry timetoexpiration timetomaturity timetoexp maturities ' +
      'lasttradingday lasttradedateormonth lasttradedateorcontractmonth exercisedate striketime',
  ],
  days: ['dte dtm'],
  months: ['months'],
  years: ['yte yearfraction'],
  bid: ['bid bids geld geldkurs achat compra denaro 买价 最後最佳買價', 'closebid closingbid buy'],
  ask: ['ask asks offer ofr brief briefkurs vente venta venda lettera 卖价 最後最佳賣價', 'closeask closingask sell'],
  price: [
    'mid midpoint midquote middle',
    'mark',
    'price prices premium market mkt preis prix precio',
    'settle settlement settl dailysettlement dailysettlem sttlm sett compens abrechnungspreis 结算价 結算價',
    'last lastsale ltp latest lasttraded dernier último ultimo letzter 最新价',
    'close closing dayclose cls 收盘价 收盤價',
    'priorsettle',
  ],
  volatility: [
    'iv impliedvolatility impliedvol implvol implvolatility impvol impvolatility ivol ivm midiv ivmid implied ' +
      'impliedvolatilitymid impliedvola bsvol blackvol marketvol marketiv mktvol mktiv midvol ivolmid impvolt ' +
      'volimpl impliedvols impliedvolatilities 隐含波动率',
    'markiv markvol volatility sigma σ vola',
    'vol vols',
  ],
  'last trade': [
    'lasttradedate lasttradetime lasttrade lasttradedatetime lastdate lasttradetimestamp lastdaytraded lasttradeat',
  ],
  underlying: ['underlying underlyingsymbol underlyingticker ticker symbol root rootsymbol actsymbol tckrsymb secid'],
  spot: ['spot s underlyinglast underlyingclose underlyingvalue underlyingspot stock stk undrlyg activeunderlying und'],
  today: [
    'quotedate date tradedate datadate asof asofdate snapshotdate valuationdate pricingdate traddt effectivedate',
  ],
};

export type HeaderRole = keyof typeof HEADERS;

export const MEANINGS = new Map(
  Object.entries(HEADERS).flatMap(([role, groups]) =>
    groups.flatMap((group, rank) =>
      group.split(' ').map((name) => [name, { role: role as HeaderRole, rank }] as const),
    ),
  ),
);

/** Words that leave a header's meaning as it is. */
export const FILLER = new Set(
  [
    'price pric prc pr px option options opt contract best top details in of de level cf eod',
    'usd eur gbp inr chf jpy cad aud hkd rs btc eth pts points edt est et utc yyyy mm dd',
  ].flatMap((words) => words.split(' ')),
);
