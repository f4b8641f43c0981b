package dev.dunlin.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A browser without scripts. A path is spelled as the console's routes spell it: {@code api-keys}
 * within the account that {@link #in} chose, {@code /jobs} outside it, or a whole {@code
 * /console/…}.
 */
public final class ConsoleClient {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final int MOST_REDIRECTS = 6;
  private static final Map<Thread, ConsoleClient> ADMINS = new HashMap<>();

  private final URI baseUrl;
  private final Map<String, String> cookies;
  private final String accountId;

  private ConsoleClient(URI baseUrl, Map<String, String> cookies, String accountId) {
    this.baseUrl = baseUrl;
    this.cookies = cookies;
    this.accountId = accountId;
  }

  public static ConsoleClient anonymous(URI baseUrl) {
    return new ConsoleClient(baseUrl, new ConcurrentHashMap<>(), "");
  }

  /**
   * A session holds the message for its next page, so classes that run at once cannot share one.
   */
  public static synchronized ConsoleClient admin(Deployed dunlin) {
    return ADMINS.computeIfAbsent(
        Thread.currentThread(), thread -> signedIn(dunlin, ConsoleLogin.admin(dunlin)));
  }

  public static ConsoleClient signedIn(Deployed dunlin, ConsoleLogin login) {
    ConsoleClient client = anonymous(dunlin.baseUrl());
    client.signIn(login.username(), login.password()).expect(200);
    return client;
  }

  public ConsoleClient in(Sandbox account) {
    return new ConsoleClient(baseUrl, cookies, account.id());
  }

  /** The same cookies, sent to another node. */
  public ConsoleClient on(URI otherNode) {
    return new ConsoleClient(otherNode, cookies, accountId);
  }

  /** Gives a real browser this session, and opens the path in it. */
  public Browser openIn(Browser browser, String path) {
    browser.open(baseUrl + "/console/sign-in");
    cookies.forEach(
        (name, value) ->
            browser
                .driver()
                .manage()
                .addCookie(new org.openqa.selenium.Cookie(name, value, "/console")));
    return browser.open(url(path).toString());
  }

  public ConsoleAnswer signIn(String username, String password) {
    return submit("/sign-in", Map.of("username", username, "password", password));
  }

  /** Follows redirects, as the other methods do but for {@link #send}. */
  public ConsoleAnswer get(String path) {
    return follow(send(path, null));
  }

  /** Opens a form, changes these fields and sends it. A list is several values; false unticks. */
  public ConsoleAnswer submit(String path, Map<String, ?> changes) {
    return submit(get(path), changes);
  }

  /** Sends the form of a page again, as to confirm a preview or to mend a refusal. */
  public ConsoleAnswer submit(ConsoleAnswer page, Map<String, ?> changes) {
    Map<String, Object> fields = new LinkedHashMap<>(page.formValues());
    fields.putAll(changes);
    return follow(send(page.form().attr("action"), fields));
  }

  /** One request: a GET, or with fields a POST of exactly those. Headers are names and values. */
  public ConsoleAnswer send(String path, @Nullable Map<String, ?> fields, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url(path)).timeout(Duration.ofMinutes(1));
    if (!cookies.isEmpty()) {
      request.header(
          "Cookie",
          cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
    }
    if (fields != null) {
      request
          .header("Content-Type", "application/x-www-form-urlencoded")
          .POST(BodyPublishers.ofString(encode(fields)));
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
      response.headers().allValues("Set-Cookie").stream()
          .map(cookie -> cookie.split("[=;]", 3))
          .forEach(cookie -> cookies.put(cookie[0], cookie[1].replace("\"", "")));
      return new ConsoleAnswer(
          response.statusCode(), response.uri(), response.headers(), response.body());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(stop);
    }
  }

  public Map<String, String> cookies() {
    return cookies;
  }

  public URI url(String path) {
    if (path.startsWith("/console") || path.startsWith("http://")) {
      return baseUrl.resolve(path);
    }
    return baseUrl.resolve(
        "/console" + (path.startsWith("/") ? path : "/" + accountId + "/" + path));
  }

  private ConsoleAnswer follow(ConsoleAnswer first) {
    ConsoleAnswer answer = first;
    for (int hops = 0; answer.status() == 303 && hops < MOST_REDIRECTS; hops++) {
      answer = send(answer.header("Location"), null);
    }
    return answer;
  }

  private static String encode(Map<String, ?> fields) {
    List<String> pairs = new ArrayList<>();
    fields.forEach(
        (name, values) -> {
          for (Object value : values instanceof List<?> several ? several : List.of(values)) {
            pairs.add(
                URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value.toString(), UTF_8));
          }
        });
    return String.join("&", pairs);
  }
}
