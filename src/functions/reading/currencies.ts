/** ISO 4217, with the codes that markets add to it. */
const CODES = `
  aed afn all amd ang aoa ars aud awg azn bam bbd bdt bgn bhd bif bmd bnd bob brl bsd btn bwp byn bzd cad cdf chf clf
  clp cny cop crc cup cve czk djf dkk dop dzd egp ern etb eur fjd fkp gbp gel ghs gip gmd gnf gtq gyd hkd hnl hrk htg
  huf idr ils inr iqd irr isk jmd jod jpy kes kgs khr kmf kpw krw kwd kyd kzt lak lbp lkr lrd lsl lyd mad mdl mga mkd
  mmk mnt mop mru mur mvr mwk mxn myr mzn nad ngn nio nok npr nzd omr pab pen pgk php pkr pln pyg qar ron rsd rub rwf
  sar sbd scr sdg sek sgd shp sle sos srd ssp stn svc syp szl thb tjs tmt tnd top try ttd twd tzs uah ugx usd uyu uzs
  ved ves vnd vuv wst xaf xag xau xcd xcg xdr xof xpf yer zar zmw zwg
  btc cnh eth gbx nis ntd rmb usdc usdt xbt`;

/** Signs that are written in letters. */
const LETTERED = 'fr sfr ft kč kr dkr nkr skr lei r rm rp rs tl zł грн лв руб 円 元 원';

const NAMES = new Set(`${CODES} ${LETTERED}`.trim().split(/\s+/));

/** Such as $, HK$, Mex$ or $US. Not the cent sign: 50¢ could be 50 or 0.5. */
const SIGN = /^[a-z]{0,3}(?![¢￠])\p{Sc}$|^\$[a-z]{2}$/u;

/** Whether lower-case text is a currency's sign or code. */
export const isCurrency = (text: string): boolean => NAMES.has(text) || SIGN.test(text);
