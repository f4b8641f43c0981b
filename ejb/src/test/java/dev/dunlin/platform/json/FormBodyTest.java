package dev.dunlin.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class FormBodyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a=1&&b=x+y%21                        | {"a":"1","b":"x y!"}
      a=20%&b=%-1&c=5% off%21              | {"a":"20%","b":"%-1","c":"5% off!"}
      a=&b                                 | {"a":null,"b":null}
      ids[]=1&ids[]=2                      | {"ids":["1","2"]}
      items[0][p]=a&items[1][p]=b&items[0][q]=2 | {"items":[{"p":"a","q":"2"},{"p":"b"}]}
      metadata[2027]=x                     | {"metadata":{"2027":"x"}}
      a%5Bb%5D=c=é                         | {"a":{"b":"c=é"}}
      """)
  void bracketsMakeObjectsAndLists(String form, String json) {
    assertThat(parse(form)).isEqualTo(Json.object(json));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a=1&a=2",
        "a=1&a[b]=2",
        "a[0]=1&a[b]=2",
        "a[1]=x",
        "a[999999]=x",
        "a[=1",
        "=1",
        "a=%E9",
        "a=%ED%A0%80"
      })
  void whatIsAmbiguousOrMalformedIsRefused(String form) {
    assertThatThrownBy(() -> parse(form)).isInstanceOf(Refusal.class);
  }

  @Test
  void depthIsLimitedTo32() {
    assertThat(parse("a" + "[a]".repeat(31) + "=1").at("/a".repeat(32)).asString()).isEqualTo("1");
    assertThatThrownBy(() -> parse("a" + "[a]".repeat(32) + "=1")).hasMessageContaining("32");
    assertThatThrownBy(() -> parse("a" + "[a]".repeat(300_000) + "=1")).isInstanceOf(Refusal.class);
  }

  @Property(seed = "4")
  void anyEncodedTextComesBack(@ForAll @StringLength(min = 1) String text) {
    assertThat(parse("name=" + URLEncoder.encode(text, UTF_8)).required("name").asString())
        .isEqualTo(text);
  }

  @Property(seed = "5", tries = 2000)
  void anyMixOfPiecesIsParsedOrRefused(@ForAll List<@IntRange(max = 9) Integer> picks) {
    List<String> pieces =
        List.of(
            "&a", "&metadata", "[]", "[0]", "[1]", "[b]", "=1&a", "=&a", "[0]", "[99999999999]");
    String form = "a" + picks.stream().limit(8).map(pieces::get).collect(Collectors.joining());
    try {
      assertThat(parse(form).has("a")).isTrue();
    } catch (Refusal refusal) {
      assertThat(refusal.kind()).isEqualTo(Refusal.Kind.VALIDATION_ERROR);
    }
  }

  private static ObjectNode parse(String form) {
    return FormBody.parse(form.getBytes(UTF_8)).fields();
  }
}
