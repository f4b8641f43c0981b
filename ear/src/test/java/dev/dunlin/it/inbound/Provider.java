package dev.dunlin.it.inbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.cli.client.ApiResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Posts webhooks to Dunlin, signed as a vendor's documentation says. */
record Provider(String id, URI url, String format, String secret) {
  /** The scheme that the format {@code custom} stands for here. */
  static final Map<String, String> CUSTOM =
      Map.of(
          "signed_text", "v0:{timestamp}:{body}",
          "signature_header", "X-Acme-Signature",
          "encoding", "base64",
          "timestamp_header", "X-Acme-Time");

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Provider withSecret(String other) {
    return new Provider(id, url, format, other);
  }

  ApiResponse post(String body) {
    return post(body.getBytes(UTF_8), Map.of("Content-Type", "application/json"));
  }

  ApiResponse post(byte[] body, Map<String, String> moreHeaders) {
    Map<String, String> headers = new HashMap<>(sign(body, Instant.now()));
    headers.putAll(moreHeaders);
    return send(body, headers);
  }

  ApiResponse send(byte[] body, Map<String, String> headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url).POST(HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    try {
      HttpResponse<String> answer =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new ApiResponse(answer.statusCode(), answer.headers(), answer.body());
    } catch (IOException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }

  Map<String, String> sign(byte[] body, Instant at) {
    String seconds = Long.toString(at.getEpochSecond());
    String millis = Long.toString(at.toEpochMilli());
    String message = "msg_" + Arrays.hashCode(body);
    return switch (format) {
      case "standard" ->
          Map.of(
              "webhook-id", message,
              "webhook-timestamp", seconds,
              "webhook-signature",
                  "v1,"
                      + base64(
                          Base64.getDecoder().decode(secret.substring(6)),
                          message + "." + seconds + ".",
                          body));
      case "stripe" ->
          Map.of("Stripe-Signature", "t=" + seconds + ",v1=" + hex(seconds + ".", body));
      case "throttle" ->
          Map.of("X-Throttle-Signature", "t=" + seconds + ",v1=" + hex(seconds + ".", body));
      case "paymentkit" -> Map.of("X-Webhook-Signature", "sha256=" + hex("", body));
      case "recur" -> Map.of("X-Recur-Signature", "sha256=" + hex("", body));
      case "airwallex" -> Map.of("x-timestamp", millis, "x-signature", hex(millis, body));
      case "snippe" ->
          Map.of("X-Webhook-Timestamp", seconds, "X-Webhook-Signature", hex(seconds + ".", body));
      case "exodus" -> Map.of("X-Signature", hex("", body));
      case "custom" ->
          Map.of(
              "X-Acme-Time",
              seconds,
              "X-Acme-Signature",
              base64(secret.getBytes(UTF_8), "v0:" + seconds + ":", body));
      default -> throw new IllegalArgumentException(format);
    };
  }

  private String hex(String before, byte[] body) {
    return HexFormat.of().formatHex(hmac(secret.getBytes(UTF_8), before, body));
  }

  private static String base64(byte[] key, String before, byte[] body) {
    return Base64.getEncoder().encodeToString(hmac(key, before, body));
  }

  private static byte[] hmac(byte[] key, String before, byte[] body) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      mac.update(before.getBytes(UTF_8));
      return mac.doFinal(body);
    } catch (GeneralSecurityException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
