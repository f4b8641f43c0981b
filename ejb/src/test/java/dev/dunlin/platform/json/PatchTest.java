package dev.dunlin.platform.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class PatchTest {
  record Details(
      @Nullable String name, @Nullable List<String> tags, @Nullable ObjectNode metadata) {}

  private static final Details CURRENT =
      new Details("A", List.of("x", "y"), Json.object("{\"a\":{\"b\":1}}"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {}                                   | {"name":"A","tags":["x","y"],"metadata":{"a":{"b":1}}}
      {"name":null,"metadata":null}        | {"tags":["x","y"]}
      {"tags":["z"]}                       | {"name":"A","tags":["z"],"metadata":{"a":{"b":1}}}
      {"metadata":{"a":{"c":2}}}           | {"name":"A","tags":["x","y"],"metadata":{"a":{"b":1,"c":2}}}
      {"metadata":{"a":null,"never":null}} | {"name":"A","tags":["x","y"],"metadata":{}}
      {"metadata":{"a":{"b":{"c":null}}}}  | {"name":"A","tags":["x","y"],"metadata":{"a":{"b":{}}}}
      """)
  void absentKeepsNullClearsObjectsMergeAndListsAreReplaced(String change, String expected) {
    Patch<Details> patch =
        new Patch<>(
            new Input(Json.object(change), false),
            merged -> Json.read(Json.write(merged.fields()), Details.class));

    assertThat(patch.applyTo(CURRENT)).isEqualTo(Json.read(expected, Details.class));
    assertThat(patch.applyTo(patch.applyTo(CURRENT))).isEqualTo(patch.applyTo(CURRENT));
    assertThat(CURRENT.metadata())
        .as("the value before is left alone")
        .hasToString("{\"a\":{\"b\":1}}");
  }
}
