package dev.dunlin.it.telemetry;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.Receiver;
import io.opentelemetry.proto.trace.v1.Span;
import java.net.URI;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TracesAndLogsIT extends CollectorFixture {
  @Test
  void aRequestContinuesItsCallersTraceIntoTheGatewayAndWorkHasSpansOfItsOwn() throws Exception {
    String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
    try (FakeGateway gateway = new FakeGateway();
        Receiver receiver = Receiver.answering(204)) {
      gateway.connect(shop, Map.of());
      String endpoint = receiver.register(shop, Map.of());
      String customer = gateway.customer(shop, "ok");
      ApiResponse answer =
          shop.api()
              .withHeader("traceparent", "00-" + trace + "-00f067aa0ba902b7-01")
              .send(
                  "POST",
                  "/v1/subscriptions",
                  Map.of(
                      "customer_id",
                      customer,
                      "items",
                      List.of(Map.of("price_id", shop.monthlyPrice(1000)))));
      shop.advanceTo("2027-05-02");

      Span request =
          awaitSpan(
              "POST /v1/subscriptions",
              "dunlin.request_id=" + idOf(answer),
              "http.response.status_code=201");
      assertThat(request.getKind()).isEqualTo(Span.SpanKind.SPAN_KIND_SERVER);
      assertThat(HexFormat.of().formatHex(request.getTraceId().toByteArray())).isEqualTo(trace);
      assertThat(logOf(answer).field("trace_id")).isEqualTo(trace);
      String account = "dunlin.account_id=" + shop.id();
      awaitSpan("work subscription", account, "dunlin.rows=1");
      awaitSpan("work invoice", account, "dunlin.rows=1");
      for (Span caller : List.of(request, awaitSpan("work send_charge", account))) {
        Span call = awaitChild(caller);
        assertThat(call.getKind()).isEqualTo(Span.SpanKind.SPAN_KIND_CLIENT);
        assertThat(MetricsExport.pairs(call.getAttributesList()))
            .contains("server.address=127.0.0.1", "http.response.status_code=200");
      }
      assertThat(
              MetricsExport.pairs(
                  awaitChild(awaitSpan("work deliver", account)).getAttributesList()))
          .contains("dunlin.endpoint_id=" + endpoint);
      assertThat(runReconcile()).isEqualTo("completed");
      awaitSpan("job reconcile");
    }
  }

  @Test
  void noTokenKeyOrPersonalDataIsExportedOrLogged() throws Exception {
    String email = "private.person@example.com";
    String customer =
        shop.api().create("/v1/customers", Map.of("name", "Private Name", "email", email));
    shop.payWith(customer, "tok_ok");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(1000));
    URI link = URI.create(text(shop.invoices(subscription).get(0), "hosted_invoice_url"));
    String token = link.getRawQuery().replaceFirst(".*token=([^&]+).*", "$1");
    shop.api().send("GET", "/v1/customers?email=" + email, null);
    deployed().anonymous().send("GET", "/nowhere?token=" + token, null);
    ApiResponse page =
        deployed()
            .anonymous()
            .withHeader("Accept", "text/html")
            .send("GET", link.getRawPath() + "?" + link.getRawQuery(), null);
    assertThat(page.status()).isEqualTo(200);

    awaitSpan("GET " + link.getRawPath(), "dunlin.request_id=" + idOf(page));
    assertThat(MetricsExport.pairs(metrics().export().getResource().getAttributesList()))
        .contains("service.name=dunlin")
        .anyMatch(pair -> pair.startsWith("service.instance.id="))
        .noneMatch(pair -> pair.startsWith("process.command"));
    assertThat(collector.spans())
        .allSatisfy(
            span ->
                assertThat(MetricsExport.pairs(span.getAttributesList()))
                    .anyMatch(pair -> pair.startsWith("dunlin.activity=")));
    for (String secret :
        List.of(token, shop.key(), deployed().operatorKey(), "private.person", "Private Name")) {
      assertThat(collector.everything().contains(secret)).as("%s is exported", secret).isFalse();
      assertThat(ServerLog.linesWith(secret)).isEmpty();
    }
  }

  @Test
  void eachKindOfRequestLogsUnderTheIdInItsAnswer() throws Exception {
    ApiClient anonymous = deployed().anonymous();
    for (ApiResponse answer :
        List.of(
            shop.api().send("GET", "/v1/account", null),
            shop.api()
                .withHeader("X-Request-Id", "mine \"" + shop.id())
                .send("GET", "/v1/customers", null),
            anonymous.send("GET", "/v1/account", null),
            anonymous.send("GET", "/console/sign-in", null),
            anonymous.send("POST", "/inbound/nobody", Map.of()))) {
      assertThat(answer.headers().allValues("X-Request-Id")).hasSize(1);
      assertThat(logOf(answer).message()).contains(" " + answer.status() + " ");
    }
  }

  @Test
  void aClientsMistakeIsNoWarning() throws Exception {
    ApiClient api = shop.api().withHeader("X-Request-Id", shop.id());
    for (String accept : List.of("text/html", "nonsense;;q=x", "*/*;q=2", "a/b/c")) {
      assertThat(api.withHeader("Accept", accept).send("GET", "/v1/customers", null).status())
          .isIn(400, 406);
    }
    ApiClient operator = deployed().operator().withHeader("X-Request-Id", shop.id());
    assertThat(operator.send("POST", "/v1/jobs/unknown/executions", null).status()).isEqualTo(404);

    patiently()
        .until(
            () -> ServerLog.linesWith(shop.id()),
            lines -> lines.stream().anyMatch(line -> line.message().contains("/v1/jobs/unknown")));
    assertThat(ServerLog.linesWith(shop.id())).noneMatch(ServerLog.Line::isWarningOrWorse);
    assertThat(ServerLog.linesWith("WLTC0017E")).noneMatch(ServerLog.Line::isWarningOrWorse);
  }

  private static String idOf(ApiResponse answer) {
    return answer.headers().firstValue("X-Request-Id").orElseThrow();
  }

  private static ServerLog.Line logOf(ApiResponse answer) {
    return patiently()
        .until(
            () ->
                ServerLog.linesWith("dev.dunlin.requests").stream()
                    .filter(line -> line.field("request_id").equals(idOf(answer)))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }
}
