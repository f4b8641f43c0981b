package dev.dunlin.web.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultipartFormTest {
  private static final String TYPE = "multipart/form-data; boundary=\"edge\"";
  private static final String END = "--edge--\r\n";

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 100_000})
  void readsFieldsAndFilesHoweverTheBytesAreCutUp(int atATime) throws IOException {
    String file = "a,b\r\n--edg\r\n\r\n--\r".repeat(5000);
    String body =
        part("name=\"tag\"", "Café")
            + part("name=tag", "")
            + part("filename=\"a; name=b.csv\"; name=\"file\"\r\nContent-Type: text/csv", file)
            + part("name=\"none\"; filename=\"\"", "")
            + END;
    InputStream pieces =
        new ByteArrayInputStream(body.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(length, atATime));
          }
        };

    try (MultipartForm form = MultipartForm.read(TYPE, pieces)) {
      assertThat(form.fields()).isEqualTo(Map.of("tag", List.of("Café", "")));
      for (int time = 0; time < 2; time++) {
        assertThat(form.file("file").orElseThrow().open()).hasBinaryContent(file.getBytes(UTF_8));
      }
      assertThat(form.file("none")).isEmpty();
    }
  }

  @Test
  void aFormThatIsCutOffAnywhereIsRefused() {
    String body = part("name=\"file\"; filename=\"a\"", "rows") + "--edge--";

    for (int length = 0; length < body.length(); length++) {
      String start = body.substring(0, length);
      assertThatThrownBy(() -> read(start)).as(start).isInstanceOf(IOException.class);
    }
  }

  @Test
  void textAndTheNumberOfFilesAreBounded() {
    assertThatThrownBy(() -> read(part("name=a", "x".repeat(600_000)).repeat(2) + END))
        .hasMessageContaining("1 MB");
    assertThatThrownBy(() -> read(part("name=a", "").repeat(30_000) + END))
        .hasMessageContaining("1 MB");
    assertThatThrownBy(() -> read(part("name=a; filename=b", "").repeat(9) + END))
        .hasMessageContaining("too many files");
  }

  private static void read(String body) throws IOException {
    MultipartForm.read(TYPE, new ByteArrayInputStream(body.getBytes(UTF_8))).close();
  }

  private static String part(String disposition, String content) {
    return "--edge\r\nContent-Disposition: form-data; %s\r\n\r\n%s\r\n"
        .formatted(disposition, content);
  }
}
