package dev.dunlin.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class BreakingChangesTest {
  private static final String DOCUMENT =
      """
      {"paths": {
        "/pets": {"post": {
          "parameters": [{"name": "dry", "in": "query", "schema": {"type": "boolean"}}],
          "requestBody": {"content": {"application/json": {"schema": {"$ref": "#/components/schemas/New"}}}},
          "responses": {"201": {"content": {"text/csv": {"schema": {"type": "array", "items": {"$ref": "#/components/schemas/Pet"}}}}}}}}},
       "components": {"schemas": {
        "New": {"type": "object", "required": ["name"], "properties": {
          "name": {"type": "string", "maxLength": 20},
          "kind": {"anyOf": [{"type": "string", "enum": ["cat", "dog"]}, {"type": "null"}]}}},
        "Pet": {"type": "object", "required": ["age"], "properties": {
          "age": {"type": "integer"},
          "mood": {"type": "string", "enum": ["calm", "wild"]},
          "mother": {"$ref": "#/components/schemas/Pet"}}}}}}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "/pets"           | "/animals"                    | post /pets is gone
      "post"            | "put"                         | post /pets is gone
      "dry"             | "wet"                         | post /pets query:dry is gone
      "in": "query"     | "in": "query", "required": true | post /pets query:dry is newly required
      "201"             | "200"                         | post /pets 201 is gone
      "text/csv"        | "text/plain"                  | post /pets 201 text/csv is gone
      "requestBody": {  | "requestBody": {"required": true, | post /pets body is newly required
      "maxLength": 20   | "pattern": "a+"               | post /pets body.name has another pattern
      "kind"            | "sort"                        | post /pets body.kind is gone
      "mood"            | "temper"                      | post /pets 201[].mood is gone
      "cat", "dog"      | "cat"                         | post /pets body.kind has lost the value dog
      "calm", "wild"    | "wild"                        | post /pets 201[].mood has lost the value calm
      "integer"         | "string"                      | post /pets 201[].age has changed type from [integer] to [string]
      "integer"         | ["integer", "null"]           | post /pets 201[].age has changed type from [integer] to [integer, null]
      , {"type": "null"} | ' '                          | post /pets body.kind has changed type from [null, string] to [string]
      ["name"]          | ["name", "kind"]              | post /pets body.kind is newly required
      ["age"]           | []                            | post /pets 201[].age may now be absent
      "maxLength": 20   | "maxLength": 19               | post /pets body.name has a tighter maxLength
      """)
  void aBreakIsNamed(String text, String replacement, String change) {
    assertThat(changes(text, replacement)).containsExactly(change);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "/pets": {        | "/toys": {}, "/pets": {
      "age": {          | "legs": {"type": "integer"}, "age": {
      "name": {         | "chip": {"type": "string"}, "name": {
      "cat", "dog"      | "cat", "dog", "eel"
      ["name"]          | []
      ["age"]           | ["age", "mood"]
      "maxLength": 20   | "maxLength": 21
      "boolean"         | ["boolean", "null"]
      Pet"              | Animal"
      """)
  void anAdditionIsNoBreak(String text, String replacement) {
    assertThat(changes(text, replacement)).isEmpty();
  }

  private static List<String> changes(String text, String replacement) {
    assertThat(DOCUMENT).contains(text);
    JsonMapper json = JsonMapper.shared();
    return BreakingChanges.between(
        json.readTree(DOCUMENT), json.readTree(DOCUMENT.replace(text, replacement)));
  }
}
