package dev.dunlin.processor.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.processor.Outcome;
import java.util.List;
import java.util.Map;

/**
 * Reading a gateway never throws, gives only text that can be stored, and needs a 200 to tell
 * anything.
 */
public final class GatewayAnswerTarget implements FuzzTarget {

  @Override
  public List<String> seeds() {
    return List.of(
        "{\"id\":\"a\\ud83d\\udc26\",\"status\":\"succeeded\",\"amount_atom\":1000}",
        "{\"id\":\"a\",\"status\":\"failed\",\"failure_code\":\"canceled\",\"hard_decline\":true}",
        "{\"status\":\"requires_action\",\"action_url\":\"https://bank.example/confirm\"}",
        "{\"type\":\"dispute.updated\",\"key\":\"ch_1\",\"dispute\":{\"id\":\"d\",\"status\":\"won\",\"amount_atom\":5,\"reason\":\"x\"}}");
  }

  @Override
  public void check(byte[] input) {
    String body = FuzzTarget.text(input);
    Outcome outcome = GatewayAnswers.outcome(new CallResult.Answered(200, body, Map.of()));
    InputLimits.checkText(outcome + " " + GatewayAnswers.events(input), "What was read");
    assertThat(GatewayAnswers.outcome(new CallResult.Answered(500, body, Map.of())))
        .isInstanceOf(Outcome.Unknown.class);
  }
}
