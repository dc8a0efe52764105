"""The JSON Schemas against the shipped files and the readers. Argument: the quaysim program."""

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
SCHEMAS = {
    name: json.loads((ROOT / f"tools/schemas/{name}.schema.json").read_text())
    for name in ("layout", "scenario", "instance")
}
EVERY_KEY = yaml.safe_load((ROOT / "tests/model/io/data/every_key.yaml").read_text())
# These reach the maps that exclude those of EVERY_KEY.
GENERATED = {
    "layout": {"generate": {"block": {}, "charger": {"power": 100}}},
    "jobs": {"generate": {"count": 2}},
}
LISTED = {"layout": {"generate": {}}, "jobs": {"file": "jobs.csv", "columns": {}, "kinds": {}}}
INSTANCE = {"vehicles": 1, "duration": [1], "approach": [0], "empty": [[0]]}
SAMPLES = [("scenario", EVERY_KEY), ("scenario", GENERATED), ("scenario", LISTED), ("instance", INSTANCE)]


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


def count_maps(schema):
    if isinstance(schema, dict):
        return (schema.get("type") == "object") + count_maps(list(schema.values()))
    return sum(map(count_maps, schema)) if isinstance(schema, list) else 0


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
        ]:
            schema = SCHEMAS["scenario"]
            self.assertFalse(fits(changed(EVERY_KEY, path, key, value), schema, schema), key)

    def test_a_scenario_holds_the_same_layout(self):
        # Each schema stands alone, so that it works wherever it is copied.
        inner = SCHEMAS["scenario"]["definitions"]
        alone = SCHEMAS["layout"]
        self.assertEqual(inner["layout"], {key: alone[key] for key in inner["layout"]})
        self.assertEqual(alone["definitions"], {key: inner[key] for key in alone["definitions"]})

    def test_every_map_has_the_keys_of_its_reader(self):
        seen = set()
        for kind, document in SAMPLES:
            for path, schema in maps_in(document, SCHEMAS[kind], SCHEMAS[kind]):
                # Beside `generate` the reader of jobs takes no other key.
                if id(schema) in seen or (document is GENERATED and path == ("jobs",)):
                    continue
                seen.add(id(schema))
                # A reader lists its keys when it meets one that resembles none of them.
                said = complaints(changed(document, path, "zzzzzz", 1))
                offered = re.search(r"unknown key 'zzzzzz'\. Use (.*)\.", said)
                self.assertIsNotNone(offered, said)
                keys = set(re.split(", | or ", offered.group(1)))
                self.assertEqual(keys - {"format"}, set(schema["properties"]) - {"format"}, path)
        self.assertEqual(len(seen), count_maps([SCHEMAS["scenario"], SCHEMAS["instance"]]))


class Manual(unittest.TestCase):
    def test_every_key_is_described(self):
        pages = "".join((ROOT / f"docs/{page}.md").read_text() for page in ("layout", "scenario", "job-lists"))
        for kind, document in SAMPLES[:3]:
            for _, schema in maps_in(document, SCHEMAS[kind], SCHEMAS[kind]):
                for key in schema["properties"]:
                    self.assertTrue(re.search(rf"`{key}`|\b{key}:", pages), key)

    def test_examples_pass_the_checks(self):
        pages = "".join((ROOT / f"docs/{page}.md").read_text() for page in ("layout", "scenario"))
        examples = re.findall(r"```yaml\n(.*?)```", pages, re.DOTALL)
        self.assertGreater(len(examples), 2)
        for example in examples:
            self.assertEqual(complaints(yaml.safe_load(example)), "")


if __name__ == "__main__":
    unittest.main()
