package dev.dunlin.webhook.format;

import static dev.dunlin.webhook.format.SignatureHeader.list;
import static dev.dunlin.webhook.format.SignatureHeader.pair;
import static dev.dunlin.webhook.format.SignatureHeader.single;
import static dev.dunlin.webhook.format.WebhookFormat.API_VERSION;

import java.util.List;
import java.util.Map;

/** The built-in formats. To add one, define it here and name it in {@link WebhookFormat}. */
final class Schemes {
  private static final List<EventFields> ID_AND_TYPE = List.of(EventFields.USUAL);

  private static final String STANDARD_BODY =
      """
      {"id": {id}, "object": "event", "api_version": {api_version}, "type": {type},
       "created": {created}, "livemode": {livemode},
       "data": {"object": {object} {previous_attributes_member}}}
      """;

  static final Scheme STANDARD =
      new Scheme(
          new Signing(
              new SignedText("{id}.{timestamp}.{body}"),
              list("webhook-signature", "v1,", " ", null),
              Encoding.BASE64,
              SecretKind.PREFIXED_BASE64,
              "webhook-id",
              "webhook-timestamp",
              TimestampUnit.SECONDS),
          body(STANDARD_BODY),
          Map.of(),
          ID_AND_TYPE,
          DeliveryDefaults.STANDARD);

  static final Scheme STRIPE =
      new Scheme(
          Signing.hex("{timestamp}.{body}", list("Stripe-Signature", "v1=", ",", "t="))
              .keyedBy(SecretKind.SHORT_TEXT),
          body(STANDARD_BODY),
          Map.of(),
          ID_AND_TYPE,
          DeliveryDefaults.STANDARD);

  static final Scheme PAYMENTKIT =
      new Scheme(
          Signing.hex("{body}", single("X-Webhook-Signature", "sha256=")),
          body(
              """
              {"id": {id}, "object": "event", "type": {type}, "created": {created},
               "livemode": {livemode}, "data": {"object": {object} {previous_attributes_member}}}
              """),
          Map.of(
              "X-Webhook-Event-Id", "{id}",
              "X-Webhook-Event-Type", "{type}",
              "X-Webhook-Delivery-Id", "{attempt_id}"),
          ID_AND_TYPE,
          new DeliveryDefaults(List.of(60, 300, 1_800, 7_200, 86_400), 30, false));

  static final Scheme AIRWALLEX =
      new Scheme(
          Signing.hex("{timestamp}{body}", single("x-signature", ""))
              .timestampIn("x-timestamp", TimestampUnit.MILLISECONDS),
          body(
              """
              {"id": {id}, "object": "event", "api_version": {api_version}, "type": {type},
               "created": {created}, "created_at": {created_at}, "livemode": {livemode},
               "data": {"object": {object} {previous_attributes_member}}}
              """),
          Map.of(),
          List.of(EventFields.USUAL, new EventFields("id", "name")),
          DeliveryDefaults.STANDARD);

  static final Scheme SNIPPE =
      new Scheme(
          Signing.hex("{timestamp}.{body}", single("X-Webhook-Signature", ""))
              .timestampIn("X-Webhook-Timestamp", TimestampUnit.SECONDS),
          List.of(
              new Envelope(
                  "2026-01-25",
                  """
                  {"id": {id}, "type": {type}, "api_version": {api_version},
                   "created_at": {created_at}, "data": {object}}
                  """),
              new Envelope(
                  "2026-01-01",
                  """
                  { {object_members} "event": {type}, "timestamp": {created}}
                  """)),
          Map.of("User-Agent", "Snippe-Webhook/1.0", "X-Webhook-Event", "{type}"),
          // In the flat body, an id is the object's and not the event's.
          List.of(new EventFields(null, "event"), EventFields.USUAL),
          new DeliveryDefaults(List.of(180, 360, 720, 1_440), 30, true));

  static final Scheme EXODUS =
      new Scheme(
          Signing.hex("{body}", pair("X-Signature", "X-Signature-Previous")),
          body(
              """
              {"id": {id}, "object": "event", "type": {type}, "created_at": {created_at},
               "data": {"object": {object}}}
              """),
          Map.of(
              "X-Webhook-Id", "{id}",
              "X-Event-Id", "{id}",
              "X-Event-Type", "{type}",
              "X-Timestamp", "{created}"),
          ID_AND_TYPE,
          new DeliveryDefaults(List.of(300, 900, 1_800, 3_600, 3_600), 10, true));

  static final Scheme RECUR =
      new Scheme(
          Signing.hex("{body}", single("X-Recur-Signature", "sha256=")),
          body(
              """
              {"id": {id}, "type": {type}, "created": {created}, "livemode": {livemode},
               "data": { {metadata_members} {kind}: {object}}}
              """),
          Map.of(),
          ID_AND_TYPE,
          new DeliveryDefaults(List.of(300, 1_800, 7_200, 28_800), 30, true));

  static final Scheme THROTTLE =
      new Scheme(
          Signing.hex("{timestamp}.{body}", list("X-Throttle-Signature", "v1=", ",", "t=")),
          body(
              """
              {"id": {id}, "type": {type}, "workspaceId": {account_id}, "createdAt": {created_at},
               "data": { {metadata_members} {kind}: {object} {previous_member}}}
              """),
          Map.of("X-Throttle-Event-Id", "{id}", "X-Throttle-Event-Type", "{type}"),
          ID_AND_TYPE,
          DeliveryDefaults.STANDARD);

  private Schemes() {}

  private static List<Envelope> body(String template) {
    return List.of(new Envelope(API_VERSION, template));
  }
}
