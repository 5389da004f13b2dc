"""The installed JSON Schema, made strict so that a key which it lacks is an error."""

import json

import jsonschema

from lab.sandbox import BUILD


def strict(node):
    if "properties" in node and node.get("type") == "object":
        node["additionalProperties"] = False
    return node


SCHEMA = json.loads((BUILD / "stage/usr/share/geoloc/location.schema.json").read_text(),
                    object_hook=strict)
jsonschema.Draft7Validator.check_schema(SCHEMA)
validate = jsonschema.Draft7Validator(SCHEMA).validate
