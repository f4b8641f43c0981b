package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.api.Answers.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input gets a 4xx in the API's own form, and changes nothing. */
@Order(1)
class BadInputIT extends DunlinIT {
  private static Sandbox shop;

  @BeforeAll
  static void open() {
    shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  }

  @AfterEach
  void nothingHasChanged() {
    assertThat(shop.api().list("/v1/events")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      customers          | {"nmae":"x"}                           | nmae
      customers          | {"nmae":null}                          | nmae
      customers          | {"address":{"town":"x"}}               | address.town
      customers          | {"name":5}                             | name
      customers          | {"name":["x"]}                         | name
      customers          | {"name":"a\\u0000b"}                   | name
      customers          | {"name":"a\\ud800"}                    | name
      customers          | {"metadata":{"k":["\\u0000"]}}         | metadata.k[0]
      customers          | {"metadata":{"\\u0000":1}}             | metadata
      customers          | {"metadata":[1]}                       | metadata
      customers          | {"metadata":"x"}                       | metadata
      customers          | {"address":"x"}                        | address
      customers          | {"address":""}                         | address
      customers          | {"email":"nobody"}                     | email
      customers          | {"time_zone":"Mars/Olympus"}           | time_zone
      products           | {}                                     | name
      products           | {"name":null}                          | name
      products           | {"name":"  "}                          | name
      prices             | {"unit_amount_atom":1.5}               | unit_amount_atom
      prices             | {"unit_amount_atom":"10"}              | unit_amount_atom
      prices             | {"unit_amount_atom":1e999999999}       | unit_amount_atom
      prices             | {"unit_amount_atom":99999999999999999999} | unit_amount_atom
      prices             | {"billing_interval_count":2147483648}  | billing_interval_count
      prices             | {"billing_interval":"fortnight"}       | billing_interval
      prices             | {"billing_interval":1}                 | billing_interval
      prices             | {"billing_interval":"1"}               | billing_interval
      prices             | {"currency":"XYZ"}                     | currency
      payment-methods    | {"make_default":1}                     | make_default
      api-keys           | {"role":"admin"}                       | role
      api-keys           | {"role":""}                            | role
      webhook-endpoints  | {"events":"*"}                         | events
      webhook-endpoints  | {"events":[null]}                      | events[0]
      test-clock/advance | {"to":"2027-02-30T00:00:00Z"}          | to
      test-clock/advance | {"to":"2027-02-01T00:00:00"}           | to
      test-clock/advance | {"to":99999999999999999999}            | to
      test-clock/advance | {"to":"+999999999-01-01T00:00:00Z"}    | to
      test-clock/advance | {"to":-1}                              | to
      """)
  void aBadFieldIsNamed(String path, String body, String param) {
    ApiResponse answer = shop.api().send("POST", "/v1/" + path, body);

    assertError(answer, 400, "validation_error");
    assertRefused(answer, 400, param);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{",
        "[]",
        "null",
        "7",
        "{} {}",
        "{'name':'x'}",
        "{\"name\":\"a\",\"name\":\"b\"}",
        "{\"name\":1e9999999999999}",
        "\0\0\0{"
      })
  void aBodyMustBeOneJsonObject(String body) {
    assertError(shop.api().send("POST", "/v1/customers", body), 400, "validation_error");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/plain",
        "application/xml",
        "nonsense",
        "a/b/c;;=",
        "*/*",
        "multipart/form-data; boundary=x",
        "text/plain; charset=nonsense"
      })
  void aBodyOfAnotherTypeIsRefused(String type) {
    assertError(
        shop.api().withHeader("Content-Type", type).send("POST", "/v1/customers", "{}"),
        400,
        "validation_error");
  }

  @ParameterizedTest
  @CsvSource({
    "limit=0, limit",
    "limit=101, limit",
    "limit=ten, limit",
    "limit=99999999999, limit",
    "limit=1&limit=2, limit",
    "starting_after=x, starting_after",
    "ending_before=%27, ending_before",
    "status=lost, status",
    "customer_id=%00, customer_id",
    "colour=red, colour"
  })
  void aBadQueryValueIsNamed(String query, String param) {
    assertRefused(shop.api().send("GET", "/v1/invoices?" + query, null), 400, param);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/nothing",
        "/v1",
        "/v1/customers/x/y",
        "/v1/customers/x",
        "/v2/customers",
        "/api",
        "/error",
        "/v1;a=b/customers",
        "/%761/customers"
      })
  void anUnknownPathIsNotFound(String path) {
    assertError(shop.api().send("GET", path, null), 404, "not_found");
  }

  @Test
  void aWrongMethodIsToldTheRightOnes() {
    ApiResponse answer = shop.api().send("PUT", "/v1/customers", "{}");

    assertError(answer, 405, "validation_error");
    assertThat(Answers.header(answer, "Allow")).contains("GET", "POST");
    assertThat(shop.api().send("HEAD", "/v1/customers", null).status()).isEqualTo(200);
    ApiResponse options = shop.api().send("OPTIONS", "/v1/customers", null);
    assertThat(options.succeeded()).as(options.body()).isTrue();
    assertThat(Answers.header(options, "Allow")).contains("GET", "POST");
  }

  @ParameterizedTest
  @CsvSource({
    "text/html, 406",
    "nonsense;;q=x, 400",
    "application/json;q=x, 400",
    "*/*;q=2, 400",
    "'text/html;q=1, image/png; q=.2, text/xml;q=0.9', 406"
  })
  void anAcceptHeaderThatCannotBeMetIsRefused(String accept, int status) {
    assertError(
        shop.api().withHeader("Accept", accept).send("GET", "/v1/customers", null),
        status,
        "validation_error");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/customers/a|b",
        "/v1/customers/{id}",
        "/v1/customers/%ff",
        "/v1/customers/a%2Fb",
        "/v1/customers?email=%zz",
        "/v1/customers?email=%",
        "/v1/customers?limit=\"1\"",
        "/v1/customers?a[0]=1",
        "//v1/customers/x"
      })
  void aMalformedUrlIsNeverAFailureOrAServersPage(String target) throws IOException {
    String[] answer = headAndBody(target);

    assertThat(answer[0]).containsPattern("^HTTP/1.[01] 40[04]");
    // What the server's own HTTP parser turns away has no body at all.
    assertThat(answer[1]).matches("|\\{\"error\":\\{.*");
  }

  /**
   * Open Liberty answers these with a line of its own HTML, before it has chosen an application.
   */
  @ParameterizedTest
  @ValueSource(strings = {"/v1/customers/%zz", "/v1/customers/%00", "/v1/../../x"})
  void aPathThatCannotBeDecodedIsRefusedWithNoStackTrace(String target) throws IOException {
    String[] answer = headAndBody(target);

    assertThat(answer[0]).containsPattern("^HTTP/1.[01] 40[04]");
    assertThat(answer[1]).doesNotContain("Exception", "java.");
  }

  @Test
  void theLimitsOfABodyAreExact() {
    Sandbox other = Sandbox.frozenAt(deployed(), "2027-01-01");
    String megabyte = "{}" + " ".repeat(1024 * 1024 - 2);
    for (String largest : List.of(nested(32), metadataOf(10 * 1024), megabyte)) {
      assertThat(other.api().send("POST", "/v1/customers", largest).status()).isEqualTo(201);
    }

    assertError(shop.api().send("POST", "/v1/customers", nested(33)), 400, "validation_error");
    assertError(shop.api().send("POST", "/v1/customers", nested(100_000)), 400, "validation_error");
    assertRefused(
        shop.api().send("POST", "/v1/customers", metadataOf(10 * 1024 + 1)), 400, "metadata");
    assertError(shop.api().send("POST", "/v1/customers", megabyte + " "), 413, "validation_error");
    assertError(
        shop.api().send("POST", "/v1/customers", megabyte.repeat(8)), 413, "validation_error");
  }

  @Test
  void everyRouteAnswersAnEmptyRequestWithoutFailing() {
    Sandbox other = Sandbox.frozenAt(deployed(), "2027-01-01");
    for (Operation route : Operation.all(deployed())) {
      ApiResponse answer =
          route.call(route.isForOperator() ? deployed().operator() : other.api(), "x_1");
      assertThat(answer.status())
          .as("%s: %s", route, answer.body())
          .isIn(route.takesId() ? List.of(400, 404) : List.of(200, 201, 400));
      assertThat(answer.body()).as("%s", route).doesNotContain("route_missing");
    }
  }

  private static String[] headAndBody(String target) throws IOException {
    return RawHttp.send(deployed(), "GET " + target, shop.key()).split("\r\n\r\n", 2);
  }

  private static String nested(int depth) {
    return "{\"metadata\":" + "{\"a\":".repeat(depth - 1) + "1" + "}".repeat(depth);
  }

  private static String metadataOf(int bytes) {
    return "{\"metadata\":{\"a\":\"" + "x".repeat(bytes - 8) + "\"}}";
  }
}
