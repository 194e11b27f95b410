"""Times QuantLib's finite-difference Bates engine on an American put, with the variance held still so that the model
is Merton's. Takes the contract, its true price and a target error as JSON, and refines the grid until it meets that."""
import json
import sys
import time

import QuantLib as ql

request = json.load(sys.stdin)
put = request["put"]
today = ql.Date(1, 1, 2025)
ql.Settings.instance().evaluationDate = today
variance = put["sigma"] ** 2


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ql.Actual365Fixed()))


process = ql.BatesProcess(
    curve(put["r"]), curve(0.0), ql.QuoteHandle(ql.SimpleQuote(put["S"])), variance, 1.0, variance, 1e-4, 0.0,
    put["lambda"], put["gamma"] - put["delta"] ** 2 / 2, put["delta"],
)
option = ql.VanillaOption(
    ql.PlainVanillaPayoff(ql.Option.Put, put["K"]), ql.AmericanExercise(today, today + round(365 * put["T"]))
)

rows = []
for steps in (50, 100, 200, 400, 800):
    option.setPricingEngine(ql.FdBatesVanillaEngine(ql.BatesModel(process), steps, steps, 3))
    start = time.perf_counter()
    error = option.NPV() - request["truth"]
    rows.append({"steps": steps, "error": error, "milliseconds": 1000 * (time.perf_counter() - start)})
    # The error changes sign on the way, so one grid within the target can be luck.
    if len(rows) > 1 and all(abs(row["error"]) <= request["target"] for row in rows[-2:]):
        break
print(json.dumps(rows))
