package dev.dunlin.processor.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.JsonBody;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.call.ProcessorAnswers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads what an http gateway sends. Whatever is not exactly as documented tells nothing. */
final class GatewayAnswers {
  private static final int LONGEST_TEXT = 2000;

  /** A key that is adopted goes into the path of later calls. */
  private static final Pattern KEY = Pattern.compile("[\\w-]{1,255}");

  private GatewayAnswers() {}

  static Outcome outcome(CallResult result) {
    if (!(result instanceof CallResult.Answered answer)) {
      return new Outcome.Unknown(ProcessorAnswers.reason((CallResult.Unanswered) result));
    }
    if (answer.status() != 200) {
      return new Outcome.Unknown("the gateway answered " + answer.status());
    }
    return outcome(parse(answer.body().getBytes(UTF_8)));
  }

  /**
   * Reads a list by reference. With a charge's key, it leaves out the refunds of other charges.
   *
   * @throws ProcessorUnavailable unless all of it can be read, since what is missing from it is
   *     sent
   */
  static List<Gateway.Found> found(
      CallResult result, String processorId, String reference, @Nullable String chargeKey) {
    if (!(result instanceof CallResult.Answered answer) || answer.status() != 200) {
      throw new ProcessorUnavailable(((Outcome.Unknown) outcome(result)).cause());
    }
    JsonNode data = parse(answer.body().getBytes(UTF_8)).path("data");
    if (!data.isArray()) {
      throw new ProcessorUnavailable("the gateway's list cannot be read");
    }
    List<Gateway.Found> found = new ArrayList<>();
    for (JsonNode item : data) {
      String key = text(item, "key");
      Long amount = amount(item);
      Outcome outcome = outcome(item);
      if (key == null
          || !KEY.matcher(key).matches()
          || amount == null
          || amount < 0
          || outcome instanceof Outcome.Unknown
          || (chargeKey != null && text(item, "charge_key") == null)) {
        throw unreadableItem();
      }
      if (chargeKey == null || chargeKey.equals(text(item, "charge_key"))) {
        found.add(new Gateway.Found(processorId, key, reference, outcome, amount, currency(item)));
      }
    }
    return found;
  }

  private static CurrencyCode currency(JsonNode item) {
    try {
      return new CurrencyCode(requireNonNullElse(text(item, "currency"), ""));
    } catch (IllegalArgumentException unknown) {
      throw unreadableItem();
    }
  }

  private static ProcessorUnavailable unreadableItem() {
    return new ProcessorUnavailable(
        "an item of the gateway's list lacks a field that the contract asks for");
  }

  private static Outcome outcome(JsonNode body) {
    String id = text(body, "id");
    String status = requireNonNullElse(text(body, "status"), "");
    if (id == null && (status.equals("succeeded") || status.equals("authorized"))) {
      return new Outcome.Unknown("the gateway's answer has no id");
    }
    return switch (status) {
      case "succeeded" -> new Outcome.Succeeded(requireNonNull(id), amount(body));
      case "authorized" -> new Outcome.Authorized(requireNonNull(id));
      case "pending" -> new Outcome.Pending(id, null);
      case "requires_action" -> new Outcome.RequiresAction(id, webUrl(text(body, "action_url")));
      case "failed" ->
          new Outcome.Failed(
              id,
              failureCode(text(body, "failure_code")),
              body.path("hard_decline").booleanValue(false));
      default -> new Outcome.Unknown("the gateway's answer has no known status");
    };
  }

  static List<ProcessorEvent> events(byte[] webhook) {
    JsonNode body = parse(webhook);
    String key = text(body, "key");
    if (key == null) {
      return List.of();
    }
    return switch (requireNonNullElse(text(body, "type"), "")) {
      case "charge.updated" -> List.of(new ProcessorEvent.ChargeChanged(key));
      case "refund.updated" -> List.of(new ProcessorEvent.RefundChanged(key));
      case "dispute.updated" -> dispute(key, body.path("dispute"));
      default -> List.of();
    };
  }

  private static List<ProcessorEvent> dispute(String chargeKey, JsonNode dispute) {
    ProcessorEvent.DisputeStatus status =
        switch (requireNonNullElse(text(dispute, "status"), "")) {
          case "won" -> ProcessorEvent.DisputeStatus.WON;
          case "lost" -> ProcessorEvent.DisputeStatus.LOST;
          default -> ProcessorEvent.DisputeStatus.OPEN;
        };
    return List.of(
        new ProcessorEvent.Disputed(
            chargeKey,
            requireNonNullElse(text(dispute, "id"), chargeKey),
            amount(dispute),
            text(dispute, "reason"),
            status));
  }

  private static String failureCode(@Nullable String code) {
    return "canceled".equals(code) ? Outcome.CANCELLED : requireNonNullElse(code, "declined");
  }

  private static @Nullable String webUrl(@Nullable String url) {
    return url != null && url.matches("https?://\\S+") ? url : null;
  }

  private static @Nullable Long amount(JsonNode object) {
    JsonNode amount = object.path("amount_atom");
    return amount.isIntegralNumber() && amount.canConvertToLong()
        ? Long.valueOf(amount.longValue())
        : null;
  }

  /** Null unless the field is text that can be stored. */
  private static @Nullable String text(JsonNode object, String field) {
    String text = object.path(field).isString() ? object.path(field).stringValue() : "";
    return text.isEmpty()
            || text.length() > LONGEST_TEXT
            || text.chars().anyMatch(Character::isISOControl)
            || !InputLimits.canBeStored(text)
        ? null
        : text;
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JsonBody.parse(body).fields();
    } catch (Refusal unreadable) {
      return Json.object(null);
    }
  }
}
