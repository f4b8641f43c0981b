package dev.dunlin.it.api.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.api.Field;
import dev.dunlin.it.api.Operation;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Spoils a working request to every route of the OpenAPI document, one place at a time. No answer
 * is a 5xx, and each is one that the document allows.
 */
@Order(1)
@Tag("generated")
class SpoiledRequestsIT extends DunlinIT {
  private static final String OVERSIZED = "{}" + " ".repeat(1024 * 1024);
  private static final List<String> NOT_AN_OBJECT =
      List.of("null", "[", "{\"\\u0000\":1}", BadValues.nested(5000));
  private static final List<String> BAD_FORMS =
      List.of("name=%00", "metadata" + "[a]".repeat(5000) + "=1");

  private final Violations violations = new Violations();

  private static RouteFixture fixture;

  @BeforeAll
  static void open() throws IOException {
    fixture = new RouteFixture(deployed());
  }

  @AfterAll
  static void close() {
    fixture.close();
  }

  @Test
  void noRouteFails() {
    ExampleObjects readers = fixture.inNewAccount();
    Map<Operation, List<Example>> byRoute =
        fixture.examples.stream()
            .collect(
                Collectors.groupingBy(Example::route, LinkedHashMap::new, Collectors.toList()));
    assertThat(byRoute.keySet()).containsExactlyElementsOf(fixture.contract.routes());

    byRoute.forEach(
        (route, examples) -> {
          Example first = examples.get(0);
          Trial trial = new Trial(first, route.isRead() ? readers : fixture.objectsFor(first));
          violations.during(
              first,
              () -> {
                spoilPathQueryAndHeaders(trial);
                if (!route.isRead()) {
                  spoilWholeBody(trial);
                }
                fixture
                    .contract
                    .fieldsOf(route)
                    .forEach(field -> spoilField(trial, field, examples));
              });
        });

    violations.assertNone();
    fixture.assertSound();
  }

  private static void spoilPathQueryAndHeaders(Trial trial) {
    Operation route = trial.example.route();
    Request good = trial.example.request();
    for (Field parameter : route.parameters("path")) {
      List<String> steps = Arrays.asList(good.target().split("(?=[/?])"));
      int index = List.of(route.path().split("(?=/)")).indexOf("/{" + parameter.name() + "}");
      for (String bad : List.of("99999999999999999999", "%27%F0%9F%92%A5" + BadValues.LONG_TEXT)) {
        steps.set(index, "/" + bad);
        trial.send(new Request(good.method(), String.join("", steps), good.body()), Map.of(), true);
      }
    }
    for (Field parameter : route.parameters("query")) {
      for (String bad : BadValues.inQuery(parameter)) {
        trial.send(good.withQuery(parameter.name(), bad), Map.of(), bad.endsWith("%00"));
      }
    }
    for (Field header : route.parameters("header")) {
      trial.send(good, Map.of(header.name(), BadValues.LONG_TEXT), false);
    }
  }

  private void spoilWholeBody(Trial trial) {
    Request good = trial.example.request();
    boolean isFile = trial.example.route().takesFile();
    NOT_AN_OBJECT.forEach(body -> trial.send(good.withBody(body), Map.of(), !isFile));
    for (String form : BAD_FORMS) {
      trial.send(
          good.withBody(form),
          Map.of("Content-Type", "application/x-www-form-urlencoded"),
          !isFile);
    }
    ApiResponse answer = trial.send(good.withBody(OVERSIZED), Map.of(), !isFile);
    violations.check(isFile || answer.status() == 413, good, "takes over a megabyte", answer);
  }

  /**
   * It starts from an example that has the field, or else its parent, so that the value is read.
   */
  private static void spoilField(Trial trial, Field field, List<Example> examples) {
    List<Request> working =
        examples.stream()
            .filter(example -> example.refusal() == null)
            .map(Example::request)
            .toList();
    Request good =
        Stream.concat(
                working.stream().filter(request -> field.isIn(request.json())),
                working.stream().filter(request -> field.hasParentIn(request.json())))
            .findFirst()
            .orElse(trial.example.request());
    for (BadValues.Bad bad : BadValues.inBody(field)) {
      // A job with no account would work on those of all other tests.
      if (!(field.name().equals("account_id") && bad.json().equals("null"))) {
        trial.send(
            good.withBody(field.put(good.json(), bad.json())), Map.of(), bad.isAlwaysWrong());
      }
    }
  }

  /** The requests to one route. */
  private final class Trial {
    private final Example example;
    private ExampleObjects objects;
    private boolean mayBeUsedUp;

    Trial(Example example, ExampleObjects objects) {
      this.example = example;
      this.objects = objects;
    }

    ApiResponse send(Request request, Map<String, String> headers, boolean mustBeRefused) {
      ApiResponse answer = sendOnce(request, headers);
      // An earlier request has cancelled the object, say, or filled the account, and hides this
      // one.
      boolean isFull = answer.body().contains("limit_exceeded");
      if (mayBeUsedUp && (isFull || answer.status() == 409)) {
        objects = isFull ? fixture.inNewAccount() : new ExampleObjects(fixture, objects.shop());
        mayBeUsedUp = false;
        answer = sendOnce(request, headers);
      }
      mayBeUsedUp |= answer.succeeded() && !example.route().isRead();
      violations.check(answer.status() < 500, request, "fails", answer);
      violations.check(!mustBeRefused || !answer.succeeded(), request, "is accepted", answer);
      violations.addAll(request, fixture.contract.violationsOf(example.route(), answer));
      return answer;
    }

    private ApiResponse sendOnce(Request request, Map<String, String> headers) {
      ApiClient client = objects.clientFor(example.route());
      for (Map.Entry<String, String> header : headers.entrySet()) {
        client = client.withHeader(header.getKey(), header.getValue());
      }
      return objects.send(client, request);
    }
  }
}
