package dev.dunlin.it.api.routes;

import static dev.dunlin.it.api.Schemas.resolve;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Deployed;
import dev.dunlin.it.api.Answers;
import dev.dunlin.it.api.Field;
import dev.dunlin.it.api.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The served OpenAPI document, as what requests and answers are held to. */
final class Contract {
  private static final String JSON = "application/json";
  private static final SchemaRegistry VALIDATOR =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  private final JsonNode document;
  private final List<Operation> routes;
  private final Map<JsonNode, List<Schema>> compiled = new HashMap<>();

  Contract(Deployed dunlin) {
    document = Operation.document(dunlin);
    routes = Operation.all(dunlin);
  }

  List<Operation> routes() {
    return routes;
  }

  /** A fixed step of a path wins over a parameter, as on the server. */
  Operation routeOf(Request request) {
    return routes.stream()
        .filter(route -> route.matches(request.method(), request.path()))
        .min(Comparator.comparingInt(route -> route.path().split("\\{").length))
        .orElseThrow(() -> new AssertionError("The document has no route for " + request));
  }

  /** Every field of the route's body, at any depth. */
  List<Field> fieldsOf(Operation route) {
    List<Field> fields = new ArrayList<>();
    collect("", resolve(document, route.bodySchema()), fields);
    return fields;
  }

  List<String> violationsOf(Operation route, Request request) {
    return route.bodySchema().isMissingNode()
        ? List.of()
        : violations(route.bodySchema(), request.json());
  }

  /** What the document does not allow in the answer. */
  List<String> violationsOf(Operation route, ApiResponse answer) {
    String type = Answers.header(answer, "Content-Type").split(";")[0];
    JsonNode described =
        route
            .description()
            .required("responses")
            .path(statusKey(answer))
            .path("content")
            .path(type);
    if (described.isMissingNode()) {
      return List.of("The document has no answer " + answer.status() + " of type " + type);
    }
    return violations(
        described.required("schema"),
        type.equals(JSON) ? answer.json() : JsonMapper.shared().valueToTree(answer.body()));
  }

  private static String statusKey(ApiResponse answer) {
    return answer.succeeded() ? Integer.toString(answer.status()) : "default";
  }

  private List<String> violations(JsonNode schema, JsonNode value) {
    return compiled.computeIfAbsent(schema, this::compile).stream()
        .flatMap(form -> form.validate(value).stream())
        .map(Object::toString)
        .distinct()
        .toList();
  }

  /**
   * As published, where an answer may gain fields in a later release, and closed, where a field
   * that the document lacks is a fault.
   */
  private List<Schema> compile(JsonNode schema) {
    ObjectNode open = (ObjectNode) schema.deepCopy();
    ObjectNode used = JsonMapper.shared().createObjectNode();
    addReferred(schema, used);
    open.set("$defs", used);
    String text = open.toString().replace("#/components/schemas/", "#/$defs/");
    JsonNode closed = JsonMapper.shared().readTree(text);
    close(closed);
    return List.of(VALIDATOR.getSchema(text), VALIDATOR.getSchema(closed));
  }

  private void addReferred(JsonNode schema, ObjectNode used) {
    for (String ref : schema.findValuesAsString("$ref")) {
      String name = ref.substring(ref.lastIndexOf('/') + 1);
      if (!used.has(name)) {
        used.set(name, document.requiredAt(ref.substring(1)));
        addReferred(used.get(name), used);
      }
    }
  }

  private static void close(JsonNode node) {
    node.forEach(Contract::close);
    if (node instanceof ObjectNode schema && schema.has("properties")) {
      schema.put("additionalProperties", false);
    }
  }

  private void collect(String pointer, JsonNode schema, List<Field> fields) {
    Map<String, JsonNode> inside = new LinkedHashMap<>();
    schema
        .path("properties")
        .properties()
        .forEach(field -> inside.put(field.getKey(), field.getValue()));
    if (schema.has("items")) {
      inside.put("0", schema.get("items"));
    }
    inside.forEach(
        (step, inner) -> {
          fields.add(new Field(pointer + "/" + step, resolve(document, inner)));
          collect(pointer + "/" + step, resolve(document, inner), fields);
        });
  }
}
