"""Prices American options with no jumps by QuantLib's QdFpAmericanEngine. Takes the options and the names of its schemes
as JSON, and gives each scheme's prices and its milliseconds a price. Building the options is not timed."""
import json
import sys
import time

import QuantLib as ql

request = json.load(sys.stdin)
today = ql.Date(1, 1, 2025)
ql.Settings.instance().evaluationDate = today
year = ql.Actual365Fixed()
SCHEMES = {
    "accurate": ql.QdFpAmericanEngine.accurateScheme(),
    "fast": ql.QdFpAmericanEngine.fastScheme(),
    # In place of QuantLib's highPrecisionScheme, whose adaptive integrals take minutes over these options.
    "reference": ql.QdFpLegendreTanhSinhScheme(75, 16, 40, 1e-10),
}


def build(terms, scheme):
    curve = lambda rate: ql.YieldTermStructureHandle(ql.FlatForward(today, rate, year))
    sigma = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), terms["sigma"], year))
    spot = ql.QuoteHandle(ql.SimpleQuote(terms["S"]))
    process = ql.BlackScholesMertonProcess(spot, curve(terms["q"]), curve(terms["r"]), sigma)
    payoff = ql.PlainVanillaPayoff(ql.Option.Put if terms["type"] == "put" else ql.Option.Call, terms["K"])
    option = ql.VanillaOption(payoff, ql.AmericanExercise(today, today + round(365 * terms["T"])))
    option.setPricingEngine(ql.QdFpAmericanEngine(process, scheme))
    return option


def run(name):
    scheme = SCHEMES[name]
    options = [build(terms, scheme) for terms in request["options"]]
    start = time.perf_counter()
    prices = [option.NPV() for option in options]
    return {"prices": prices, "milliseconds": 1000 * (time.perf_counter() - start) / len(options)}


print(json.dumps([run(name) for name in request["schemes"]]))
