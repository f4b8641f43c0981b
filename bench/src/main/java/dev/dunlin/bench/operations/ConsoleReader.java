package dev.dunlin.bench.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.cli.client.Credentials;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the console as a signed-in admin does. It sends no form but the sign-in. */
public final class ConsoleReader {
  private static final int MOST_PAGES = 400;

  /** A link, but not one that opens a form in a dialog. */
  private static final Pattern LINK =
      Pattern.compile("<a (?![^>]*hx-get)[^>]*href=\"(/console/[^\"#]*)");

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();
  private final URI baseUrl;
  private final String home;

  private ConsoleReader(URI baseUrl, String accountId) {
    this.baseUrl = baseUrl;
    this.home = "/console/" + accountId;
  }

  public static ConsoleReader signIn(Credentials credentials, String accountId)
      throws IOException, InterruptedException {
    ConsoleReader reader = new ConsoleReader(credentials.baseUrl(), accountId);
    Matcher csrf =
        Pattern.compile("name=\"_csrf\" value=\"([^\"]+)")
            .matcher(reader.send(reader.request("/console/sign-in")).body());
    Check.equal("a sign-in form", true, csrf.find());
    String form =
        "_csrf=%s&username=%s&password=%s"
            .formatted(
                csrf.group(1),
                URLEncoder.encode(credentials.consoleUser(), UTF_8),
                URLEncoder.encode(credentials.consolePassword(), UTF_8));
    reader.send(
        reader
            .request("/console/sign-in")
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form)));
    return reader;
  }

  /** The path without its ids and dates, which pages of one kind have in common. */
  static String kind(String path) {
    return path.replaceFirst("^/console(/acc_\\w+/?)?", "")
        .replaceAll("([a-z]+)_[0-9a-z]{27}", "{$1}")
        .replaceAll("\\d{4}-\\d\\d-\\d\\d", "{day}")
        .replaceFirst("^$", "(home)");
  }

  /** One page of each kind that links lead to from these paths within the account. */
  List<String> crawl(List<String> starts) throws IOException, InterruptedException {
    Set<String> seen = new HashSet<>();
    List<String> pages = new ArrayList<>();
    List<String> given =
        starts.stream().map(path -> path.isEmpty() ? home : home + "/" + path).toList();
    Deque<String> waiting = new ArrayDeque<>(given);
    while (!waiting.isEmpty()) {
      String page = waiting.remove();
      if (seen.add(kind(page))) {
        Check.equal("at most " + MOST_PAGES + " kinds of page", true, seen.size() <= MOST_PAGES);
        HttpResponse<String> answer = read(page);
        // A download is as long as what it lists, and is no page.
        if (answer.headers().firstValue("Content-Disposition").isPresent()) {
          continue;
        }
        pages.add(page);
        LINK.matcher(answer.body())
            .results()
            .map(link -> link.group(1).replace("&amp;", "&"))
            // Filters multiply, so each is followed alone.
            .filter(link -> !link.contains("&"))
            .filter(link -> link.startsWith(home) || !link.startsWith("/console/acc_"))
            .forEach(waiting::add);
      }
    }
    return pages;
  }

  public HttpResponse<String> read(String path) throws IOException, InterruptedException {
    HttpResponse<String> answer = send(request(path));
    Check.equal("the status of " + path, 200, answer.statusCode());
    Check.equal("signed out at " + path, false, answer.uri().getPath().endsWith("/sign-in"));
    return answer;
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(baseUrl.resolve(path)).timeout(Duration.ofMinutes(1));
  }

  private HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
