import json

from tests.planner.models import DATA

QUOTE = DATA / "customer-quote.json"


def test_tells_the_differences_and_only_the_rules_that_flip(samplan, tmp_path):
    new, rules = tmp_path / "new.json", tmp_path / "rules.json"
    new.write_text(QUOTE.read_text().replace("approval:notNecessary OR", "approval:notGranted OR"))
    flipping = {
        "must": "unreachable",
        "statuses": ["CQ.submission:submitted", "CQ.approval:notGranted"],
    }
    rules.write_text(
        json.dumps([flipping, {"must": "reachable", "statuses": ["CQ.approval:granted"]}])
    )

    done = samplan("diff", QUOTE, new, "--rules", rules)
    assert done.status == 1
    assert "Customer Quote: Precondition of “Submit CQ” changed" in done.out
    assert "Now broken: must stay unreachable" in done.out

    mended = samplan("diff", new, QUOTE, "--rules", rules, "--json")
    (rule,) = json.loads(mended.out)["rules"]
    assert (mended.status, rule["before"], rule["standing"]) == (0, "broken", "holds")


def test_suggests_renames_and_carries_the_rules_over_those_it_is_told(samplan, tmp_path):
    new, rules = tmp_path / "new.json", tmp_path / "rules.json"
    new.write_text(QUOTE.read_text().replace("notGranted", "refused"))
    rules.write_text(json.dumps([{"must": "reachable", "statuses": ["cq.approval:notgranted"]}]))
    rename = "CQ.approval:notGranted=refused"

    untold = samplan("diff", QUOTE, new, "--rules", rules)
    assert (untold.status, f"--rename {rename}" in untold.out) == (1, True)
    told = samplan("diff", QUOTE, new, "--rules", rules, "--rename", rename)
    assert told.status == 0
    assert told.out == "Customer Quote: Value of Approval renamed: Not granted → Refused\n"
    assert samplan("diff", QUOTE, new, "--rename", "CQ=Offer").status == 2
