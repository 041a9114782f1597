import json

from samweb.environment import CHECKOUT

BUNDLE = CHECKOUT / "samweb/static/samweb"


def test_the_bundle_has_the_copyright_notice_of_each_library():
    notices = (BUNDLE / "licenses.txt").read_text()
    direct = json.loads((CHECKOUT / "package.json").read_text())["dependencies"]
    for package in (*direct, "saxen"):
        assert (CHECKOUT / "node_modules" / package / "LICENSE").read_text().strip() in notices
    assert "SIL Open Font License" in notices
    for file in (*BUNDLE.rglob("*.js"), *BUNDLE.rglob("*.css")):
        assert "licenses.txt" in file.read_text()[:200]
