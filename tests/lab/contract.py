"""The JSON Schemas that every document must pass: today's, and the first release's."""

import json

import jsonschema

from lab.sandbox import BUILD, TOP

RELEASED_SCHEMA = TOP / "tests/formats/location-1.schema.json"


def strict(node):
    """Makes a key that the schema lacks an error."""
    if "properties" in node and node.get("type") == "object":
        node["additionalProperties"] = False
    return node


SCHEMA = json.loads((BUILD / "stage/usr/share/geoloc/location.schema.json").read_text(),
                    object_hook=strict)
jsonschema.Draft7Validator.check_schema(SCHEMA)
VALIDATORS = [jsonschema.Draft7Validator(schema)
              for schema in (SCHEMA, json.loads(RELEASED_SCHEMA.read_text()))]


def validate(document):
    for validator in VALIDATORS:
        validator.validate(document)
