package dev.dunlin.platform.json;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class InputLimitsTest {
  @Test
  void onlyNulAndUnpairedSurrogatesAreRefused() {
    assertThatCode(() -> InputLimits.checkText("Zoë 🐦 \ud7ff\ue000", "name"))
        .doesNotThrowAnyException();
    for (String text : List.of("\0", "a\0", "a\ud800", "\udfff", "\udc26\ud83d", "🐦\udc26")) {
      assertThatThrownBy(() -> InputLimits.checkText(text, "name"))
          .hasMessageStartingWith("name must not");
    }
  }
}
