package dev.dunlin.processor.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.processor.Outcome;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayAnswersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      402 | {"id":"a","status":"failed"}
      201 | {"id":"a","status":"succeeded"}
      302 | {}
      200 | <html>
      200 | []
      200 | {"id":"a","status":"SUCCEEDED"}
      200 | {"status":"succeeded"}
      200 | {"id":"a\\u0000","status":"succeeded"}
      200 | {"id":"a\\udc26","status":"succeeded"}
      """)
  void anythingButTheDocumentedAnswerIsUnknown(int status, String body) {
    assertThat(GatewayAnswers.outcome(new CallResult.Answered(status, body, Map.of())))
        .isInstanceOf(Outcome.Unknown.class);
  }

  @Test
  void anActionUrlIsKeptOnlyIfABrowserShouldOpenIt() {
    String body =
        "{\"id\":\"a\",\"status\":\"requires_action\",\"action_url\":\"javascript:alert(1)\"}";

    assertThat(GatewayAnswers.outcome(new CallResult.Answered(200, body, Map.of())))
        .isEqualTo(new Outcome.RequiresAction("a", null));
  }
}
