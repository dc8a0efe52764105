"""The JSON Schemas against the shipped files, the readers and the manual.

Arguments: the quaysim program, and the folder of the schemas.
"""

import copy
import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jsonschema
import yaml

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = sys.argv.pop(1)
FOLDER = Path(sys.argv.pop(1))
SCHEMAS = {
    name: json.loads((FOLDER / f"{name}.schema.json").read_text()) for name in ("layout", "scenario", "instance")
}
EVERY_KEY = yaml.safe_load((ROOT / "tests/model/io/data/every_key.yaml").read_text())
# These reach the maps that exclude those of EVERY_KEY.
GENERATED = {
    "layout": {"generate": {"block": {}, "charger": {"power": 100}}},
    "jobs": {"generate": {"count": 2}},
}
LISTED = {"layout": {"generate": {}}, "jobs": {"file": "jobs.csv", "columns": {}, "kinds": {}}}
INSTANCE = {"vehicles": 1, "duration": [1], "approach": [0], "empty": [[0]]}
AT_BERTHS = {
    "layout": {"generate": {}, "berths": [{"id": "K", "quay_cranes": ["QC1"]}]},
    "vessels": [{"loads": 1}],
    "berthing": {},
    "yard": {},
}
SCHEDULED = {"layout": {"generate": {}}, "vessels": {"file": "jobs.csv", "columns": {}}}
ARRIVING = {"layout": {"generate": {}}, "vessels": {"generate": {"count": 1, "time_between": 1}}}
SCENARIOS = (EVERY_KEY, GENERATED, LISTED, AT_BERTHS, SCHEDULED, ARRIVING)
SAMPLES = [*(("scenario", scenario) for scenario in SCENARIOS), ("instance", INSTANCE)]


def fits(value, schema, root):
    return jsonschema.Draft7Validator({**schema, "definitions": root["definitions"]}).is_valid(value)


def maps_in(value, schema, root, path=()):
    """Each map of a document, with its path and the part of the schema that describes it."""
    if "$ref" in schema:
        yield from maps_in(value, root["definitions"][schema["$ref"].split("/")[-1]], root, path)
    elif "anyOf" in schema:
        yield from maps_in(value, next(s for s in schema["anyOf"] if fits(value, s, root)), root, path)
    elif isinstance(value, dict):
        yield path, schema
        for key, inner in value.items():
            yield from maps_in(inner, schema["properties"][key], root, (*path, key))
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            yield from maps_in(inner, schema.get("items", {}), root, (*path, index))


def keys_in(schema, path=""):
    """The full path and the schema of each key. Distributions and a scenario's layout are not entered."""
    for form in schema.get("anyOf", []):
        yield from keys_in(form, path)
    if "items" in schema:
        yield from keys_in(schema["items"], path + "[]")
    for key, inner in schema.get("properties", {}).items():
        inner_path = f"{path}.{key}" if path else key
        yield inner_path, inner
        yield from keys_in(inner, inner_path)


def key_rows(page):
    """Each path in the first column of a table headed "Key", with the cells of its row by their headings."""
    for table in re.findall(r"^\| Key \|.*\n(?:\|.*\n)+", page, re.MULTILINE):
        headings, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        for row in rows:
            for path in re.findall(r"`(.*?)`", row[0]):
                yield path, dict(zip(headings, row))


def faults_of_reference(page, schema):
    rows, keys = dict(key_rows(page)), dict(keys_in(schema))
    faults = [f"no row for {path}" for path in keys if path not in rows]
    faults += [f"no such key as {path}" for path in rows if path not in keys]
    for path in sorted(keys.keys() & rows.keys()):
        default = re.search(r"Default: ([\w.]+)\.$", keys[path].get("description", ""))
        if default and rows[path].get("Default", "").strip("`") != default[1]:
            faults.append(f"the default of {path} is {default[1]}")
    return faults


def manual(*pages):
    return "\n".join((ROOT / f"docs/{page}.md").read_text() for page in pages)


def changed(document, path, key, value):
    document = copy.deepcopy(document)
    place = document
    for step in path:
        place = place[step]
    place[key] = value
    return document


def complaints(document):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "jobs.csv").write_text("kind,quay_crane\ndischarge,QC1\n")
        file = Path(folder, "input.json")
        file.write_text(json.dumps(document))
        command = "solve" if "vehicles" in document else "check"
        return subprocess.run([PROGRAM, command, file], capture_output=True, text=True, check=False).stderr


class Schemas(unittest.TestCase):
    def test_shipped_files_fit(self):
        files = [*ROOT.glob("layouts/**/*.yaml"), *ROOT.glob("scenarios/**/*.yaml")]
        self.assertGreater(len(files), 5)
        for schema in SCHEMAS.values():
            jsonschema.Draft7Validator.check_schema(schema)
        for file in files:
            document = yaml.safe_load(file.read_text())
            kind = "scenario" if "layout" in document else "instance" if "vehicles" in document else "layout"
            with self.subTest(file=file.name):
                jsonschema.validate(document, SCHEMAS[kind])

    def test_mistakes_do_not_fit(self):
        jsonschema.validate(EVERY_KEY, SCHEMAS["scenario"])
        for path, key, value in [
            ((), "flete", {}),
            ((), "traffic", "zone"),
            (("fleet",), "speed", -1),
            (("fleet",), "speed", "fast"),
            (("quay_cranes",), "cycle", {"dist": "uniform", "min": 1}),
            (("layout",), "generate", {}),
            (("layout",), "conflicts", ["bend", "spur"]),
            (("congestion", "stop"), "per_km", 1),
            (("congestion", "incidents", 0), "start", 0),
        ]:
            schema = SCHEMAS["scenario"]
            self.assertFalse(fits(changed(EVERY_KEY, path, key, value), schema, schema), key)

    def test_every_map_has_the_keys_of_its_reader(self):
        seen = set()
        for kind, document in SAMPLES:
            for path, schema in maps_in(document, SCHEMAS[kind], SCHEMAS[kind]):
                # Beside `generate` the reader of jobs takes no other key.
                if tuple(schema["properties"]) in seen or (document is GENERATED and path == ("jobs",)):
                    continue
                seen.add(tuple(schema["properties"]))
                # A reader lists its keys when it meets one that resembles none of them.
                said = complaints(changed(document, path, "zzzzzz", 1))
                offered = re.search(r"unknown key 'zzzzzz'\. Use (.*)\.", said)
                self.assertIsNotNone(offered, said)
                keys = set(re.split(", | or ", offered.group(1)))
                self.assertEqual(keys - {"format"}, set(schema["properties"]) - {"format"}, path)
        for kind in ("layout", "scenario"):
            for path, schema in keys_in(SCHEMAS[kind]):
                if keys := schema.get("items", schema).get("properties"):
                    self.assertIn(tuple(keys), seen, f"no sample has {path}")


class Manual(unittest.TestCase):
    def test_every_key_has_its_row(self):
        self.assertEqual(faults_of_reference(manual("scenario", "ships", "job-lists"), SCHEMAS["scenario"]), [])
        self.assertEqual(faults_of_reference(manual("layout"), SCHEMAS["layout"]), [])

    def test_a_faulty_reference_is_caught(self):
        page, schema = manual("scenario", "ships", "job-lists"), SCHEMAS["scenario"]
        # Other rows end in `duration` too, and a mention outside a table does not count.
        row = re.search(r"^\| `yard_cranes.landside.duration`.*\n", page, re.MULTILINE)[0]
        for faulty, fault in [
            (page.replace(row, "") + "\n`yard_cranes.landside.duration`\n", "no row for yard_cranes.landside.duration"),
            (page.replace(row, row + "| `fleet.colour` | red | |\n"), "no such key as fleet.colour"),
            (page.replace("| `fleet.gap` | 5 |", "| `fleet.gap` | 4 |"), "the default of fleet.gap is 5"),
        ]:
            self.assertEqual(faults_of_reference(faulty, schema), [fault])
        grown = changed(schema, ("properties", "fleet", "properties"), "seed", {})
        self.assertEqual(faults_of_reference(page, grown), ["no row for fleet.seed"])

    def test_every_distribution_has_its_row(self):
        forms = re.findall(r"^\| `\{dist: (\w+), (.*?)\}` \|", manual("scenario"), re.MULTILINE)
        self.assertEqual(
            [(name, ["dist", *re.findall(r"(\w+):", parameters)]) for name, parameters in forms],
            [
                (form["properties"]["dist"]["enum"][0], form["required"])
                for form in SCHEMAS["scenario"]["definitions"]["random"]["anyOf"][1:]
            ],
        )

    def test_examples_pass_the_checks(self):
        examples = re.findall(r"```yaml\n(.*?)```", manual("layout", "scenario", "ships"), re.DOTALL)
        self.assertGreater(len(examples), 2)
        for example in examples:
            self.assertEqual(complaints(yaml.safe_load(example)), "")


if __name__ == "__main__":
    unittest.main()
