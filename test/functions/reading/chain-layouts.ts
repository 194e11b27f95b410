/** One made-up chain, written in the layouts of exchanges, brokers and data vendors. Cells are split at "|". */

const EXPIRIES = [
  {
    serial: 46556,
    iso: '2027-06-18',
    us: '06/18/2027',
    ymd: '270618',
    long: 'June 18, 2027',
    dmy: '18 JUN 27',
    days: 73,
  },
  {
    serial: 46570,
    iso: '2027-07-02',
    us: '07/02/2027',
    ymd: '270702',
    long: 'July 2, 2027',
    dmy: '2 JUL 27',
    days: 146,
  },
];
const STRIKES = [90, 95, 100, 102.5, 110];

export const QUOTES = EXPIRIES.flatMap((expiry, i) =>
  STRIKES.flatMap((K) =>
    ['call', 'put'].map((type) => {
      const bid = Math.max(type === 'call' ? 100 - K : K - 100, 0) + 3 + 2 * i - Math.abs(K - 100) / 5;
      const [letter, vol] = [type[0].toUpperCase(), 30 + i - K / 10];
      const occ = `XYZ${expiry.ymd}${letter}${String(K * 1000).padStart(8, '0')}`;
      return { ...expiry, type, letter, K, bid, ask: bid + 0.25, last: bid + 0.5, vol, occ };
    }),
  ),
);

const PAIRS = QUOTES.flatMap((quote, i) => (quote.type === 'call' ? [[quote, QUOTES[i + 1]]] : []));
const single = (row, quotes = QUOTES) => quotes.map(row);
const paired = (row, pairs = PAIRS) => pairs.map(([call, put]) => row(call, put));
const byExpiry = (rows) =>
  EXPIRIES.flatMap((expiry) =>
    rows(
      expiry,
      PAIRS.filter(([call]) => call.serial === expiry.serial),
    ),
  );
const stacked = (caption, header, row) =>
  byExpiry((expiry, pairs) =>
    ['Calls', 'Puts'].flatMap((side, i) => [caption(side, expiry), header, ...pairs.map((pair) => row(pair[i])), '']),
  );
const comma = (value) => String(value).replace('.', ',');

/** Layouts with dates, bids and asks. */
export const LAYOUTS = {
  Cboe: [
    'XYZ Corp|Last: 100.1|Change: 0.2',
    'Date: April 6, 2027 at 4:15 PM EDT|Bid: 100|Ask: 100.2|Size: 1*1',
    'Expiration Date|Calls|Last Sale|Net|Bid|Ask|Volume|IV|Strike|Puts|Last Sale|Net|Bid|Ask|Volume|IV',
    ...paired(
      (c, p) =>
        `Fri ${c.long.replace(',', '')}|${c.occ}|1|0|${c.bid}|${c.ask}|7|0.2|${c.K}|${p.occ}|1|0|${p.bid}|${p.ask}|7|0.2`,
    ),
  ],
  'Cboe until 2019': [
    'Calls|Last Sale|Bid|Ask|Vol|Puts|Last Sale|Bid|Ask|Vol',
    ...paired((c, p) => {
      const name = (letters) => `27 Jun ${c.K} (XYZ27${c.ymd.slice(4)}${letters[c.days === 73 ? 0 : 1]}${c.K}-E)`;
      return `${name('FG')}|0|${c.bid}|${c.ask}|7|${name('RS')}|0|${p.bid}|${p.ask}|7`;
    }),
  ],
  'Cboe until 2019, with bare symbols': [
    'Symbol|Bid|Ask|Symbol|Bid|Ask',
    ...paired((c, p) => {
      const name = (letters) => `XYZ27${c.ymd.slice(4)}${letters[c.days === 73 ? 0 : 1]}${c.K}`;
      return `${name('FG')}|${c.bid}|${c.ask}|${name('RS')}|${p.bid}|${p.ask}`;
    }),
  ],
  'Cboe DataShop': [
    'expiration|strike|option_type|bid_1545|ask_1545|bid_eod|ask_eod|underlying_bid_eod',
    ...single((o) => `${o.iso}|${o.K}|${o.letter}|1|2|${o.bid}|${o.ask}|100`),
  ],
  'symbols beside strikes with three decimals after a comma': [
    'Symbol|Strike|Bid|Ask',
    ...single((o) => `${o.occ}|${[o.K.toFixed(3), o.bid, o.ask].map(comma).join('|')}`),
  ],
  'adjusted options among the others': [
    'Symbol|Bid|Ask',
    ...single((o) => `${o.occ}|${o.bid}|${o.ask}`),
    'XYZ1270618C00100000|40|41',
  ],
  'futures among the options': [
    'EXPIRY_DT|STRIKE_PR|OPTION_TYP|BID|ASK',
    '2027-06-18|0|XX|100|101',
    ...single((o) => `${o.iso}|${o.K}|${o.letter}E|${o.bid}|${o.ask}`),
  ],
  'TD Ameritrade': ['symbol|bid|ask', ...single((o) => `XYZ_${o.ymd.slice(2)}27${o.letter}${o.K}|${o.bid}|${o.ask}`)],
  Bloomberg: [
    'Strike|Bid|Ask|Strike|Bid|Ask',
    ...byExpiry(({ dmy, days }, pairs) => [
      `${dmy} (${days}d); CSize 100|||${dmy} (${days}d); CSize 100`,
      ...paired((c, p) => `${c.K}|${c.bid}|${c.ask}|${p.K}|${p.bid}|${p.ask}`, pairs),
    ]),
  ],
  ASX: ['Expiry date|P/C|Exercise|Bid|Offer', ...single((o) => `${o.iso}|${o.type}|${o.K}|${o.bid}|${o.ask}`)],
  Euronext: [
    "Échéance|Achat|Vente|Prix d'exercice|Achat|Vente",
    ...paired((c, p) => `${c.iso}|${c.bid}|${c.ask}|${c.K}|${p.bid}|${p.ask}`),
  ],
  'a join of calls to puts': [
    'strike|expiration|bid_x|ask_x|bid_y|ask_y',
    ...paired((c, p) => `${c.K}|${c.iso}|${c.bid}|${c.ask}|${p.bid}|${p.ask}`),
  ],
  'a flag for the type': [
    'expiry|strike|is_put|buyPrice1|sellPrice1',
    ...single((o) => `${o.iso}|${o.K}|${o.type === 'put'}|${o.bid}|${o.ask}`),
  ],
  'a sign for the type': [
    'expiry|strike|cp|bid|ask',
    ...single((o) => `${o.iso}|${o.K}|${o.type === 'put' ? -1 : 1}|${o.bid}|${o.ask}`),
  ],
  Nasdaq: [
    '|Calls||||Puts',
    'Exp. Date|Last|Bid|Ask|Strike|Last|Bid|Ask',
    ...byExpiry(({ long }, pairs) => [
      long,
      ...paired((c, p) => `${long.split(',')[0]}|--|${c.bid}|${c.ask}|${c.K}|--|${p.bid}|${p.ask}`, pairs),
    ]),
  ],
  'Nasdaq, where Excel gave the short dates the wrong year': [
    'Exp. Date|Bid|Ask|Strike|Bid|Ask',
    ...byExpiry(({ serial }, pairs) => [
      `${serial}`,
      ...paired((c, p) => `${serial - 365}|${c.bid}|${c.ask}|${c.K}|${p.bid}|${p.ask}`, pairs),
    ]),
  ],
  'Nasdaq, with the dates under the sides': [
    'Calls|Last|Bid|Ask|Root|Strike|Puts|Last|Bid|Ask',
    ...paired((c, p) => `${c.iso}|1|${c.bid}|${c.ask}|XYZ|${c.K}|${p.iso}|1|${p.bid}|${p.ask}`),
  ],
  Yahoo: stacked(
    (side) => side,
    'Contract Name|Last Trade Date (EDT)|Strike|Last Price|Bid|Ask|Change|% Change|Volume|Implied Volatility',
    (o) => `${o.occ}|4/5/2027 3:59 PM|${o.K}|${o.last}|${o.bid}|${o.ask}|+0.1|+2.5%|-|${o.vol}%`,
  ),
  'stacked under captions': stacked(
    (side, { long }) => `${side} for ${long}`,
    'Strike|Bid|Ask',
    (o) => `${o.K}|${o.bid}|${o.ask}`,
  ),
  Barchart: [
    'Symbol|Price~|Exp Date|Type|Strike|Moneyness|Bid|Mid|Ask|Latest|%Chg|IV|Time',
    ...single((o) => `XYZ|100.1|${o.us}|${o.type}|${o.K}|+1%|${o.bid}|1|${o.ask}|1|unch|${o.vol}%|15:59 ET`),
    'Downloaded from example.com as of 04-06-2027 03:15pm CDT',
  ],
  'Barchart side by side': byExpiry(({ iso }, pairs) => [
    `Expiration: ${iso} (m)`,
    'Type|Last|Bid|Ask|Strike|Type|Last|Bid|Ask',
    ...paired((c, p) => `Call|1.25s|${c.bid}|${c.ask}|${c.K}|Put|1.25s|${p.bid}|${p.ask}`, pairs),
  ]),
  'Interactive Brokers': [
    'Financial Instrument|Bid Size|Bid|Ask|Ask Size|Last',
    ...single((o) => `XYZ ${o.long.slice(0, 3)}${o.ymd.slice(4)}'27 ${o.K} ${o.type}|10|${o.bid}|${o.ask}|12|c1.25`),
  ],
  thinkorswim: [
    'Stock quote and option quote for XYZ on 4/6/27 16:00:00',
    'UNDERLYING',
    'LAST|LX|Net Chng|BID|BX|ASK|AX|Size',
    '100.1|Q|+.2|100|P|100.2|Q|1 x 1',
    ...byExpiry(({ dmy, days }, pairs) => [
      '',
      `${dmy}  (${days})  100 (Weeklys)`,
      '||Impl Vol|BID|BX|ASK|AX|Exp|Strike|BID|BX|ASK|AX|Impl Vol',
      ...paired((c, p) => `||--|${c.bid}|C|${c.ask}|P|${dmy}|${c.K}|${p.bid}|C|${p.ask}|C|<empty>`, pairs),
    ]),
  ],
  Schwab: ['Symbol|Bid|Ask', ...single((o) => `XYZ ${o.us} ${o.K.toFixed(2)} ${o.letter}|$${o.bid}|$${o.ask}`)],
  Fidelity: [
    'Last|Change|Bid|Ask|Imp Vol|Action|Strike|Action|Last|Change|Bid|Ask|Imp Vol',
    ...byExpiry(({ long, days }, pairs) => [
      `CALLS||||||${long.replace(', 20', " '")} (${days} days)||PUTS`,
      ...paired((c, p) => `1|0|${c.bid}|${c.ask}|20 %|Buy|${c.K}|Buy|1|0|${p.bid}|${p.ask}|20 %`, pairs),
    ]),
  ],
  Tradier: [
    'symbol|type|last|bid|ask|underlying|strike|trade_date|bidsize|bid_date|expiration_date|expiration_type|option_type',
    ...single((o) => `${o.occ}|option|1|${o.bid}|${o.ask}|XYZ|${o.K}|0|5|1807000000000|${o.iso}|standard|${o.type}`),
  ],
  Polygon: [
    'details.contract_type|details.expiration_date|details.strike_price|last_quote.ask|last_quote.ask_size|last_quote.bid',
    ...single((o) => `${o.type}|${o.iso}|${o.K}|${o.ask}|4|${o.bid}`),
  ],
  OptionMetrics: [
    'secid|date|exdate|cp_flag|strike_price|best_bid|best_offer|impl_volatility',
    ...single((o) => `101|20270406|20${o.ymd}|${o.letter}|${o.K * 1000}|${o.bid}|${o.ask}|.`),
  ],
  'OptionMetrics with symbols': [
    'symbol|exdate|cp_flag|strike_price|best_bid|best_offer',
    ...single((o) => `${o.occ.replace('XYZ', 'XYZ   ')}|${o.iso}|${o.letter}|${o.K * 1000}|${o.bid}|${o.ask}`),
  ],
  'OptionMetrics, divided already': [
    'exdate|cp_flag|strike_price|best_bid|best_offer',
    ...single((o) => `${o.iso}|${o.letter}|${o.K}|${o.bid}|${o.ask}`),
  ],
  ORATS: [
    'ticker|stkPx|expirDate|yte|strike|cVolu|cBidPx|cValue|cAskPx|pBidPx|pValue|pAskPx|cBidIv|cMidIv|pMidIv|trade_date',
    ...paired((c, p) => `XYZ|100.1|${c.us}|0.2|${c.K}|0|${c.bid}|1|${c.ask}|${p.bid}|1|${p.ask}|.1|.2|.2|2027-04-06`),
  ],
  OptionsDX: [
    '[QUOTE_DATE]| [UNDERLYING_LAST]| [EXPIRE_DATE]| [DTE]| [C_SIZE]| [C_BID]| [C_ASK]| [STRIKE]| [P_BID]| [P_ASK]',
    ...paired((c, p) => ` 2027-04-06| 100.1| ${c.iso}| 9| 1 x 2| ${c.bid}| ${c.ask}| ${c.K}| ${p.bid}| ${p.ask}`),
  ],
  Deribit: [
    'instrument_name|bid_price|ask_price|mark_iv|underlying_price',
    ...single((o) => `SOL_USDC-${o.dmy.replaceAll(' ', '')}-${o.K}-${o.letter}|${o.bid}|${o.ask}|${o.vol}|100.1`),
  ],
  Eurex: [
    'Verfall|Typ|Basispreis|Geld|Brief',
    ...single((o) => `${o.iso.split('-').reverse().join('.')}|${o.type}|${[o.K, o.bid, o.ask].map(comma).join('|')}`),
  ],
  NSE: [
    'CALLS||PUTS',
    '|OI|IV|LTP|BID QTY|BID|ASK|EXPIRY|STRIKE|BID QTY|BID|ASK|LTP|IV|OI',
    ...paired((c, p) => `|1,266|-|1|1,000|${c.bid}|${c.ask}|${c.dmy}|${c.K}|50|${p.bid}|${p.ask}|1|20.6|4,637`),
    'Total|12,660||||80|85||995||||||46,370',
  ],
  'a header of two rows': [
    'Expiry|Type|Strike|Bid||Ask|',
    '||price|Size|Price|Size|Price',
    ...single((o) => `${o.iso}|${o.letter}E|${o.K}|10|${o.bid}|20|${o.ask}`),
  ],
  'sides under the headers': [
    'Expiry|Strike|Bid||Ask|',
    '||Put|Call|Put|Call',
    ...paired((c, p) => `${c.iso}|${c.K}|${p.bid}|${c.bid}|${p.ask}|${c.ask}`),
  ],
  'the strike in the row of the sides': [
    'Expiry|Puts||Strike|Calls|',
    '|Bid|Ask||Bid|Ask',
    ...paired((c, p) => `${c.iso}|${p.bid}|${p.ask}|${c.K}|${c.bid}|${c.ask}`),
  ],
  'puts on the left, unlabelled': [
    'Expiry|Bid|Ask|Strike|Bid.1|Ask.1',
    ...paired((c, p) => `${c.iso}|${p.bid}|${p.ask}|${c.K}|${c.bid}|${c.ask}`),
  ],
  'two tables side by side': [
    'Calls|||||Puts',
    'Expiry|Strike|Bid|Ask||Expiry|Strike|Bid|Ask',
    ...PAIRS.map(([c], i) => [c, PAIRS[9 - i][1]].map((o) => `${o.iso}|${o.K}|${o.bid}|${o.ask}`).join('||')),
  ],
  'a pivot table': [
    'Expiry|K|Call bid|Call ask|Put bid|Put ask',
    ...paired((c, p) => `${c.K === 90 ? c.iso : ''}|${c.K}|${c.bid}|${c.ask}|${p.bid}|${p.ask}`),
  ],
  'Unix time': [
    'expiration|right|strike|bid|ask',
    ...single((o) => `${(o.serial - 25569) * 86400}|${o.letter}|${o.K}|${o.bid}|${o.ask}`),
  ],
  'symbols without a header for them': [
    '|Bid|Ask',
    ...single((o) => `.XYZ${o.ymd}${o.letter}${o.K}|${o.bid}|${o.ask}`),
  ],
};
