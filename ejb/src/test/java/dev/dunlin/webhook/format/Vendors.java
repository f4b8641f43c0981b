package dev.dunlin.webhook.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Each vendor's receiver and sender, as its documentation gives them. It shares no code with ours.
 */
final class Vendors {
  private Vendors() {}

  /** Whether a receiver that holds one secret accepts the request. */
  static boolean accepts(
      WebhookFormat vendor, Map<String, String> headers, byte[] body, String secret) {
    return switch (vendor) {
      case STANDARD ->
          List.of(get(headers, "webhook-signature").split(" "))
              .contains(
                  standard(
                      secret, get(headers, "webhook-id"), get(headers, "webhook-timestamp"), body));
      case STRIPE -> acceptsTimedList(get(headers, "stripe-signature"), body, secret);
      case THROTTLE -> acceptsTimedList(get(headers, "x-throttle-signature"), body, secret);
      case PAYMENTKIT ->
          get(headers, "x-webhook-signature").equals("sha256=" + hex(secret, "", body));
      case RECUR -> get(headers, "x-recur-signature").equals("sha256=" + hex(secret, "", body));
      case AIRWALLEX ->
          get(headers, "x-signature").equals(hex(secret, get(headers, "x-timestamp"), body));
      case SNIPPE ->
          get(headers, "x-webhook-signature")
              .equals(hex(secret, get(headers, "x-webhook-timestamp") + ".", body));
      case EXODUS ->
          List.of(get(headers, "x-signature"), get(headers, "x-signature-previous"))
              .contains(hex(secret, "", body));
      case CUSTOM -> throw new IllegalArgumentException();
    };
  }

  /** The headers that the vendor would send with a body. */
  static Map<String, String> sign(WebhookFormat vendor, byte[] body, String secret, Instant now) {
    String seconds = Long.toString(now.getEpochSecond());
    String millis = Long.toString(now.toEpochMilli());
    String timed = hex(secret, seconds + ".", body);
    return switch (vendor) {
      case STANDARD ->
          Map.of(
              "webhook-id",
              "msg_1",
              "webhook-timestamp",
              seconds,
              "webhook-signature",
              "v1a,AAAA " + standard(secret, "msg_1", seconds, body));
      case STRIPE -> Map.of("stripe-signature", "t=" + seconds + ",v1=" + timed + ",v0=00ff");
      case THROTTLE -> Map.of("x-throttle-signature", "t=" + seconds + ",v1=" + timed);
      case PAYMENTKIT -> Map.of("x-webhook-signature", "sha256=" + hex(secret, "", body));
      case RECUR -> Map.of("x-recur-signature", "sha256=" + hex(secret, "", body));
      case AIRWALLEX -> Map.of("x-timestamp", millis, "x-signature", hex(secret, millis, body));
      case SNIPPE -> Map.of("x-webhook-timestamp", seconds, "x-webhook-signature", timed);
      case EXODUS -> Map.of("x-signature", hex(secret, "", body));
      case CUSTOM -> throw new IllegalArgumentException();
    };
  }

  static Headers headers(Map<String, String> sent) {
    return name -> get(sent, name).isEmpty() ? null : get(sent, name);
  }

  static String hex(String secret, String before, byte[] body) {
    return HexFormat.of().formatHex(hmac(secret.getBytes(UTF_8), before, body));
  }

  private static String get(Map<String, String> headers, String name) {
    return headers.entrySet().stream()
        .filter(header -> header.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  private static boolean acceptsTimedList(String header, byte[] body, String secret) {
    List<String> elements = Arrays.asList(header.split(","));
    String time = elements.stream().filter(pair -> pair.startsWith("t=")).findFirst().orElseThrow();
    return elements.contains("v1=" + hex(secret, time.substring(2) + ".", body));
  }

  private static String standard(String secret, String id, String seconds, byte[] body) {
    byte[] key = Base64.getDecoder().decode(secret.replace("whsec_", ""));
    return "v1," + Base64.getEncoder().encodeToString(hmac(key, id + "." + seconds + ".", body));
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
