package dev.dunlin.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.platform.Refusal;
import java.net.URLEncoder;
import java.util.List;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/** A form is refused, or gives fields that read the same when they are written as a form again. */
public final class FormBodyTarget implements FuzzTarget {

  @Override
  public List<String> seeds() {
    return List.of(
        "name=20%&count=3&on=true&percent=12.5&at=2027-03-04T10:00:00%2B01:00",
        "items[0][name]=a+b&items[0][count]=1&items[1][name]=%C3%A9&tags[]=x&tags[]=",
        "metadata[0]=a&metadata[list][][key]=b&metadata%5Bc%5D=%F0%9F%90%A6",
        "currency=usd&zone=Europe/Paris&unit=month&day=2027-03-04&a[b][c][0][1234567]");
  }

  @Override
  public void check(byte[] input) {
    Input parsed;
    try {
      parsed = FormBody.parse(input);
    } catch (Refusal refused) {
      return;
    }
    StringJoiner form = new StringJoiner("&");
    parsed.fields().properties().forEach(field -> write(field.getKey(), field.getValue(), form));
    assertThat((Object) FormBody.parse(form.toString().getBytes(UTF_8)).fields())
        .isEqualTo(parsed.fields());
    JsonBodyTarget.checkBinding(parsed);
  }

  private static void write(String name, JsonNode value, StringJoiner form) {
    if (value.isObject()) {
      value
          .properties()
          .forEach(field -> write(name + "[" + field.getKey() + "]", field.getValue(), form));
    } else if (value.isArray()) {
      for (int i = 0; i < value.size(); i++) {
        boolean isMetadata = name.equals("metadata") || name.startsWith("metadata[");
        write(name + "[" + (isMetadata ? "" : i) + "]", value.get(i), form);
      }
    } else {
      form.add(
          URLEncoder.encode(name, UTF_8)
              + "="
              + (value.isNull() ? "" : URLEncoder.encode(value.asString(), UTF_8)));
    }
  }
}
