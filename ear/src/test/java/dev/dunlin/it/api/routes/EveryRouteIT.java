package dev.dunlin.it.api.routes;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.api.Field;
import dev.dunlin.it.api.Operation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Calls every route of the OpenAPI document, on real objects, with every key that must not work.
 */
@Order(1)
@Tag("generated")
class EveryRouteIT extends DunlinIT {
  private static final Pattern ID = Pattern.compile("\\b[a-z]{2,8}_[0-9a-z]{27}\\b");
  private static final Pattern REFERENCE =
      Pattern.compile("(.*_)?ids?|promotion_code|starting_after");
  private static final Pattern SECRET = Pattern.compile("whsec_[\\w+/]{20}|sk_test_\\w{20}|token=");

  /** The caller's own text, which is never looked up. */
  private static final Set<String> FREE_TEXT =
      Set.of("external_id", "tax_id", "client_reference_id", "aggregate_id", "access_key_id");

  private static RouteFixture fixture;
  private static ExampleObjects victim;
  private static ExampleObjects reader;

  @BeforeAll
  static void open() throws IOException {
    fixture = new RouteFixture(deployed());
    victim = fixture.withObjectsToRead();
    reader = fixture.withObjectsToRead();
  }

  @AfterAll
  static void close() {
    fixture.close();
  }

  @Test
  void everyRouteAndEveryIdInABodyHasAnExample() {
    List<String> missing = new ArrayList<>();
    for (Operation route : fixture.contract.routes()) {
      List<JsonNode> bodies =
          fixture.examples.stream()
              .filter(example -> example.route().equals(route))
              .map(example -> example.request().json())
              .toList();
      if (bodies.isEmpty()) {
        missing.add(route.toString());
      }
      fixture.contract.fieldsOf(route).stream()
          .filter(
              field ->
                  REFERENCE.matcher(field.name()).matches() && !FREE_TEXT.contains(field.name()))
          .filter(field -> bodies.stream().noneMatch(body -> field.isIn(body)))
          .forEach(field -> missing.add(route + " with " + field.pointer()));
    }

    assertThat(missing).as("What to add to ear/src/test/resources/api/requests.txt").isEmpty();
  }

  /** The request is sent last as it is, which shows that each refusal was for its key or its id. */
  @Test
  void aRequestWorksOnlyWithItsOwnKeyAndItsOwnIds() {
    fixture.examples.stream()
        .filter(example -> !example.route().isForOperator())
        .flatMap(example -> example.request().names().stream())
        .filter(EveryRouteIT::canBeBorrowed)
        .forEach(victim::get);
    List<JsonNode> before = victimsObjects();
    Map<String, Keys> keys = new HashMap<>();
    Violations violations = new Violations();

    for (Example example : fixture.examples) {
      violations.during(
          example,
          () -> {
            ExampleObjects objects =
                example.route().isRead() ? reader : fixture.objectsFor(example);
            tryWrongKeys(
                example,
                objects,
                keys.computeIfAbsent(objects.shop().id(), id -> Keys.of(objects.shop())),
                violations);
            if (!example.route().isForOperator()) {
              tryForeignIds(example, objects, violations);
            }
            sendAsItIs(example, objects, violations);
          });
    }

    violations.assertNone();
    assertThat(victimsObjects()).isEqualTo(before);
  }

  @Test
  void noQueryShowsAnotherAccountsObjects() {
    Violations violations = new Violations();
    for (Example example : accountsReads()) {
      ApiResponse theirs = victim.send(example.route(), example.request());
      JsonNode rows =
          example.route().answerTypes().contains("application/json")
              ? theirs.json().path("data")
              : JsonMapper.shared().createArrayNode();
      Set<String> hidden = idsIn(theirs.body());
      // The catalogue's samples are the same for everyone.
      if (example.resource().equals("event-types")) {
        continue;
      }
      ApiResponse own = reader.send(example.route(), example.request());
      violations.check(
          Collections.disjoint(idsIn(own.body()), hidden), example, "shows their ids", own);
      for (Field parameter : example.route().parameters("query")) {
        String name = parameter.name();
        if (name.endsWith("_id") || name.matches("starting_after|ending_before|cursor|code")) {
          String value = theirValue(name, rows);
          Request request = example.request().withQuery(name, value);
          ApiResponse answer = reader.send(example.route(), request);
          violations.check(
              answer.status() < 500
                  && Collections.disjoint(idsIn(answer.body().replace(value, "")), hidden),
              request,
              "shows their ids",
              answer);
          if (name.endsWith("_id") || name.equals("code")) {
            violations.check(
                answer.status() == 404
                    || (answer.succeeded() && answer.json().path("data").isEmpty()),
                request,
                "matches something",
                answer);
          }
        }
      }
    }
    violations.assertNone();
  }

  @Test
  void theValidatorFindsAnUndocumentedFieldAMissingOneAndAWrongType() {
    Request request = Request.parse("GET /v1/invoices/$invoice");
    Operation route = fixture.contract.routeOf(request);
    ApiResponse real = reader.send(route, request);
    assertThat(fixture.contract.violationsOf(route, real)).isEmpty();

    for (Consumer<ObjectNode> spoil :
        List.<Consumer<ObjectNode>>of(
            invoice -> invoice.withObject("/lines/0").put("surprise", 1),
            invoice -> invoice.remove("status"),
            invoice -> invoice.put("status", "lost"),
            invoice -> invoice.put("created_at", "yesterday"),
            invoice -> invoice.put("total_amount_atom", "10"))) {
      ObjectNode invoice = (ObjectNode) real.json();
      spoil.accept(invoice);
      assertThat(
              fixture.contract.violationsOf(
                  route, new ApiResponse(200, real.headers(), invoice.toString())))
          .isNotEmpty();
    }
  }

  private record Keys(ApiClient revoked, ApiClient readOnly) {
    static Keys of(Sandbox shop) {
      JsonNode revoked = shop.api().post("/v1/api-keys", Map.of());
      shop.api().delete("/v1/api-keys/" + text(revoked, "id"));
      JsonNode readOnly = shop.api().post("/v1/api-keys", Map.of("role", "read_only"));
      return new Keys(
          shop.api().withKey(text(revoked, "key")), shop.api().withKey(text(readOnly, "key")));
    }
  }

  private static void tryWrongKeys(
      Example example, ExampleObjects objects, Keys keys, Violations violations) {
    Operation route = example.route();
    ApiClient otherKind = route.isForOperator() ? objects.shop().api() : deployed().operator();
    boolean mayRead =
        route.isRead() && !route.isForOperator() && !route.path().matches(".*secret|/v1/emails/.+");
    expect(
        401,
        "no key",
        example,
        objects.send(deployed().anonymous(), example.request()),
        violations);
    expect(
        401, "a revoked key", example, objects.send(keys.revoked(), example.request()), violations);
    expect(
        403,
        "the other kind of key",
        example,
        objects.send(otherKind, example.request()),
        violations);
    ApiResponse read = objects.send(keys.readOnly(), example.request());
    expect(mayRead ? 200 : 403, "a read-only key", example, read, violations);
    violations.check(
        !SECRET.matcher(read.body()).find(), example, "shows a read-only key a secret", read);
  }

  private static void expect(
      int status, String key, Example example, ApiResponse answer, Violations violations) {
    violations.check(
        answer.status() == status, example, "is not " + status + " with " + key, answer);
    violations.addAll(example, fixture.contract.violationsOf(example.route(), answer));
  }

  private static void tryForeignIds(
      Example example, ExampleObjects objects, Violations violations) {
    for (String name : example.request().names()) {
      if (canBeBorrowed(name)) {
        String theirs = victim.get(name);
        String madeUp = theirs.substring(0, theirs.length() - 6) + "222222";
        ApiResponse answer = objects.send(example.route(), swap(example, name, theirs));
        ApiResponse unknown = objects.send(example.route(), swap(example, name, madeUp));
        // A position in the event log is compared, and never looked up.
        violations.check(
            isAMiss(answer) || name.equals("position"), example, "takes their " + name, answer);
        violations.check(
            answer.body().replace(theirs, madeUp).equals(unknown.body()),
            example,
            "tells their " + name + " from a made-up one",
            answer);
      }
    }
  }

  /**
   * A code, or a part of an object such as an invoice's line, is a 400 that names the field. A
   * batch of usage and the check of a code succeed, and say in their body what was not found.
   */
  private static boolean isAMiss(ApiResponse answer) {
    return answer.status() == 404
        || (answer.status() == 400 && answer.json().at("/error/param").isString())
        || (answer.succeeded()
            && (answer.json().at("/refused/0/code").asString("").equals("resource_missing")
                || !answer.json().path("valid").asBoolean(true)));
  }

  private static void sendAsItIs(Example example, ExampleObjects objects, Violations violations) {
    Operation route = example.route();
    violations.addAll(
        example, fixture.contract.violationsOf(route, example.request().filled(objects::get)));
    for (String type : route.answerTypes()) {
      ApiResponse answer =
          objects.send(objects.clientFor(route).withHeader("Accept", type), example.request());
      violations.check(example.expects(answer), example, "does not work", answer);
      boolean findsAll =
          example.refusal() != null || !type.equals("application/json") || !isAMiss(answer);
      violations.check(findsAll, example, "does not find its own objects", answer);
      violations.addAll(example, fixture.contract.violationsOf(route, answer));
    }
  }

  private static boolean canBeBorrowed(String name) {
    return !ExampleObjects.PLAIN.contains(name);
  }

  private static Request swap(Example example, String name, String value) {
    Map<String, String> fixed = Map.of(name, value, "unique", "same");
    return example.request().filled(each -> fixed.getOrDefault(each, "$" + each));
  }

  /**
   * A value that matches one of their rows, if the rows show it, or else their object of that name.
   */
  private static String theirValue(String parameter, JsonNode rows) {
    String field = parameter.matches("starting_after|ending_before") ? "id" : parameter;
    return rows.valueStream()
        .map(row -> row.path(field))
        .filter(JsonNode::isString)
        .map(JsonNode::asString)
        .findFirst()
        .orElseGet(
            () ->
                switch (field) {
                  case "id", "external_id" -> victim.get("customer");
                  default -> victim.get(field.replaceFirst("_id$", ""));
                });
  }

  private static List<Example> accountsReads() {
    return fixture.examples.stream()
        .filter(example -> example.route().isRead() && !example.route().isForOperator())
        .toList();
  }

  /** Their lists, but for those that deliveries and incoming events change in the background. */
  private static List<JsonNode> victimsObjects() {
    return accountsReads().stream()
        .filter(
            example ->
                !example.route().takesId()
                    && !example.resource().matches(".*event.*|webhook-endpoints|reports"))
        .map(example -> victim.send(example.route(), example.request()).json())
        .toList();
  }

  private static Set<String> idsIn(String text) {
    return ID.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }
}
