package dev.dunlin.it.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A page as a browser holds it, whose forms send what they held when it was loaded. */
record Tab(ApiClient client, String url, ApiResponse answer) {
  static Tab open(ApiClient client, String url) {
    return follow(client, url, client.send("GET", url, null));
  }

  String text() {
    return html().body().text();
  }

  String value(String field) {
    return html().expectFirst("input[name=" + field + "]").val();
  }

  boolean hasForm() {
    return !html().select("form").isEmpty();
  }

  String href(String words) {
    return html().expectFirst("a:contains(" + words + ")").attr("href");
  }

  Tab click(String words) {
    return open(client, href(words));
  }

  /** Types into fields, given as names and values, and presses a button. */
  Tab press(String words, String... typed) {
    Document html = html();
    Element button = html.expectFirst("button:not([hidden]):contains(" + words + ")");
    Element form =
        button.hasAttr("form")
            ? html.expectFirst("#" + button.attr("form"))
            : button.closest("form");
    Map<String, String> fields = new LinkedHashMap<>();
    Stream.concat(
            form.select("input").stream(),
            html.select("input[form]").stream()
                .filter(input -> input.attr("form").equals(form.id())))
        .filter(input -> !input.attr("type").equals("radio") || input.hasAttr("checked"))
        .forEach(input -> fields.put(input.attr("name"), input.val()));
    for (int i = 0; i < typed.length; i += 2) {
      assertThat(fields).containsKey(typed[i]);
      fields.put(typed[i], typed[i + 1]);
    }
    String action =
        button.hasAttr("formaction")
            ? button.attr("formaction")
            : form.hasAttr("action") ? form.attr("action") : url;
    String body =
        fields.entrySet().stream()
            .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    return follow(client, action, client.send("POST", action, body));
  }

  private Document html() {
    return Jsoup.parse(answer.body());
  }

  /** It keeps a page's cookie, and stops at a redirect to another site. */
  private static Tab follow(ApiClient client, String url, ApiResponse answer) {
    Optional<String> next =
        answer.headers().firstValue("Location").filter(to -> to.contains("token="));
    if (next.isPresent()) {
      return open(client, next.get());
    }
    return new Tab(
        answer
            .headers()
            .firstValue("Set-Cookie")
            .map(cookie -> client.withHeader("Cookie", cookie.split(";")[0]))
            .orElse(client),
        url,
        answer);
  }
}
