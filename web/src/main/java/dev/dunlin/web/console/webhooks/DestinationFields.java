package dev.dunlin.web.console.webhooks;

import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.destination.EventBridgeSettings;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.endpoint.EndpointView;
import java.util.Map;

/** How the console asks for, and shows, where an endpoint's events go. */
final class DestinationFields {
  private static final Map<String, String> MECHANISMS =
      Form.options(
          "plain", "PLAIN", "scram_sha_256", "SCRAM-SHA-256", "scram_sha_512", "SCRAM-SHA-512");
  private static final String[] ANY_MECHANISM = MECHANISMS.keySet().toArray(String[]::new);

  private DestinationFields() {}

  static Form addTo(Form form, EndpointType type, boolean isNew) {
    return switch (type) {
      case HTTP -> form.text("url", "URL").required().placeholder("https://example.com/webhooks");
      case KAFKA -> kafka(form, isNew);
      case EVENTBRIDGE -> eventBridge(form, isNew);
    };
  }

  /** An empty secret keeps the stored one, so those that no longer apply are cleared here. */
  static SubmittedForm withoutStaleCredentials(SubmittedForm input, EndpointType type) {
    if (type == EndpointType.KAFKA && input.text("kafka.sasl_mechanism").isEmpty()) {
      input.with("kafka.username", null).with("kafka.password", null);
    }
    if (!input.text("eventbridge.access_key_id").isEmpty()
        && input.text("eventbridge.session_token").isEmpty()) {
      input.with("eventbridge.session_token", null);
    }
    return input;
  }

  static void show(EndpointView endpoint, Screen screen) {
    KafkaSettings.KafkaView kafka = endpoint.kafka();
    if (kafka != null) {
      screen.aside(
          "Kafka",
          Facts.of("Topic", Ui.mono(kafka.topic()))
              .and("Bootstrap servers", kafka.bootstrapServers().stream().map(Ui::mono).toList())
              .and("TLS", kafka.tls())
              .andIfAny(
                  "SASL",
                  kafka.saslMechanism() == null
                      ? null
                      : MECHANISMS.get(Json.name(kafka.saslMechanism())))
              .andIfAny("User name", kafka.username()));
    }
    EventBridgeSettings.EventBridgeView bus = endpoint.eventbridge();
    if (bus != null) {
      screen.aside(
          "EventBridge",
          Facts.of("Event bus", Ui.mono(bus.eventBus()))
              .and("Region", bus.region())
              .and("Source", Ui.mono(bus.source()))
              .andIfAny("Endpoint URL", bus.endpointUrl())
              .and("Access key", "Ends in " + bus.accessKeyLast4()));
    }
  }

  private static Form kafka(Form form, boolean isNew) {
    return form.lines("kafka.bootstrap_servers", "Bootstrap servers")
        .required()
        .placeholder("kafka.example.com:9093")
        .hint("One host and port to a line.")
        .text("kafka.topic", "Topic")
        .required()
        .checkbox("kafka.tls", "Use TLS")
        .when(isNew, fresh -> fresh.value(true))
        .select("kafka.sasl_mechanism", "SASL mechanism", MECHANISMS)
        .placeholder("None")
        .text("kafka.username", "User name")
        .half()
        .onlyIf("kafka.sasl_mechanism", ANY_MECHANISM)
        .secret("kafka.password", "Password")
        .half()
        .onlyIf("kafka.sasl_mechanism", ANY_MECHANISM)
        .hint(
            isNew
                ? "It is not shown again."
                : "Empty keeps it. Give it again if the servers, TLS or mechanism change.");
  }

  private static Form eventBridge(Form form, boolean isNew) {
    return form.text("eventbridge.region", "Region")
        .required()
        .half()
        .placeholder("eu-west-1")
        .text("eventbridge.event_bus", "Event bus")
        .required()
        .half()
        .placeholder("Name or ARN")
        .secret("eventbridge.access_key_id", "Access key ID")
        .half()
        .when(isNew, Form::required)
        .hint("Needs events:PutEvents and events:DescribeEventBus.")
        .secret("eventbridge.secret_access_key", "Secret access key")
        .half()
        .when(isNew, Form::required)
        .hint(isNew ? "It is not shown again." : "Leave both empty to keep the key.")
        .secret("eventbridge.session_token", "Session token")
        .hint("Only for temporary credentials.")
        .text("eventbridge.source", "Source")
        .placeholder("dunlin")
        .text("eventbridge.endpoint_url", "Endpoint URL")
        .hint("Empty takes the region's own. Give one for a VPC or FIPS endpoint.");
  }
}
