package dev.dunlin.cli.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A small client of the JSON API; immutable, and safe to share between threads. The methods named
 * for HTTP verbs return the body and throw {@link ApiException} on an error, while {@link #send}
 * returns whatever came. No answer at all is an {@link UncheckedIOException}.
 */
public final class ApiClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();

  private final URI baseUrl;
  private final Map<String, String> headers;

  public ApiClient(URI baseUrl, String key) {
    this(baseUrl, Map.of("Authorization", "Bearer " + key));
  }

  private ApiClient(URI baseUrl, Map<String, String> headers) {
    this.baseUrl = baseUrl;
    this.headers = headers;
  }

  public static ApiClient anonymous(URI baseUrl) {
    return new ApiClient(baseUrl, Map.of());
  }

  public ApiClient withKey(String key) {
    return withHeader("Authorization", "Bearer " + key);
  }

  public ApiClient withHeader(String name, String value) {
    Map<String, String> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    more.putAll(headers);
    more.put(name, value);
    return new ApiClient(baseUrl, more);
  }

  public JsonNode get(String path) {
    return expectSuccess("GET", path, null);
  }

  /** As {@link #get}, but writing the result again changes no number. */
  public JsonNode getExactly(String path) {
    return Json.EXACT.readTree(successful("GET", path, null).body());
  }

  public JsonNode post(String path, Object body) {
    return expectSuccess("POST", path, body);
  }

  public JsonNode patch(String path, Object body) {
    return expectSuccess("PATCH", path, body);
  }

  public JsonNode delete(String path) {
    return expectSuccess("DELETE", path, null);
  }

  /** Posts a new object, and returns its id. */
  public String create(String path, Object body) {
    return post(path, body).required("id").asString();
  }

  /** Every page of a list, newest first. The path may carry filters. */
  public List<JsonNode> list(String path) {
    String firstPage = path + (path.contains("?") ? "&" : "?") + "limit=100";
    List<JsonNode> all = new ArrayList<>();
    JsonNode page = get(firstPage);
    page.required("data").forEach(all::add);
    while (page.required("has_more").asBoolean()) {
      page =
          get(firstPage + "&starting_after=" + all.get(all.size() - 1).required("id").asString());
      page.required("data").forEach(all::add);
    }
    return all;
  }

  public boolean isReady() {
    try {
      return send("GET", "/health/ready", null).succeeded();
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }

  /** A {@code String} body is sent as it is; any other is written as JSON. */
  public ApiResponse send(String method, String path, @Nullable Object body) {
    HttpRequest.Builder request = HttpRequest.newBuilder(baseUrl.resolve(path)).timeout(TIMEOUT);
    if (body == null) {
      request.method(method, BodyPublishers.noBody());
    } else {
      String text = body instanceof String raw ? raw : Json.MAPPER.writeValueAsString(body);
      request.method(method, BodyPublishers.ofString(text));
      request.header("Content-Type", "application/json");
    }
    headers.forEach(request::setHeader);
    try {
      HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
      return new ApiResponse(response.statusCode(), response.headers(), response.body());
    } catch (IOException failure) {
      throw new UncheckedIOException("No answer from " + baseUrl.resolve(path), failure);
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException(method + " " + path));
    }
  }

  private JsonNode expectSuccess(String method, String path, @Nullable Object body) {
    return successful(method, path, body).json();
  }

  private ApiResponse successful(String method, String path, @Nullable Object body) {
    ApiResponse response = send(method, path, body);
    if (!response.succeeded()) {
      throw new ApiException(method + " " + path, response);
    }
    return response;
  }
}
