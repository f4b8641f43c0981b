package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** A page of the console, or a redirect. */
public record ConsoleAnswer(int status, URI url, HttpHeaders headers, String body) {
  public Document html() {
    return Jsoup.parse(body, url.toString());
  }

  /** The words of the page's own content, without the navigation. */
  public String text() {
    Document html = html();
    return html.select("main").isEmpty() ? html.text() : html.select("main").text();
  }

  public List<String> texts(String css) {
    return html().select(css).eachText();
  }

  /** The text of each row of each table. */
  public List<String> rows() {
    return texts(".table tbody tr");
  }

  public String flash() {
    return html().select(".flash").text();
  }

  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  /** Where the link or button with this text leads. */
  public String link(String text) {
    return html().select("a[href]").stream()
        .filter(link -> link.text().equals(text))
        .map(link -> link.attr("href"))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No link \"" + text + "\" in: " + text()));
  }

  /** The message beside the field that is marked as refused. */
  public String errorOf(String name) {
    Element control = html().selectFirst("[name='" + name + "'][aria-invalid=true]");
    assertThat(control).as("%s is marked in: %s", name, text()).isNotNull();
    return control.closest(".field").select(".error").text();
  }

  /** What a browser would send for the page's form if nothing were touched. */
  public Map<String, List<String>> formValues() {
    Map<String, List<String>> values = new LinkedHashMap<>();
    form()
        .formData()
        .forEach(
            pair ->
                values.computeIfAbsent(pair.key(), name -> new ArrayList<>()).add(pair.value()));
    return values;
  }

  public ConsoleAnswer expect(int wanted) {
    assertThat(status).as("%s: %s", url, text()).isEqualTo(wanted);
    return this;
  }

  FormElement form() {
    FormElement form = (FormElement) html().selectFirst("main form[method=post]");
    assertThat(form).as("a form at %s, which is %d: %s", url, status, text()).isNotNull();
    return form;
  }
}
