package dev.dunlin.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.it.harness.TestOpenId;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** An OpenID provider on loopback. It signs with the JDK, so it shares no code with its client. */
final class FakeProvider implements AutoCloseable {
  private static final KeyPair KEY = newKey();

  /** Put over the usual claims of the next ID tokens. */
  final Map<String, Object> claims = new ConcurrentHashMap<>();

  final Map<String, Object> userInfo = new ConcurrentHashMap<>();
  volatile KeyPair signingKey = KEY;
  volatile String algorithm = "RS256";

  /** The next request for each of these paths is answered with 503. */
  final Set<String> failingOnce = ConcurrentHashMap.newKeySet();

  /** No request is answered before this is complete. */
  volatile CompletableFuture<Boolean> mayAnswer = CompletableFuture.completedFuture(true);

  private final Map<String, Map<String, String>> requestsByCode = new ConcurrentHashMap<>();
  private final String issuer;
  private final HttpServer server;

  FakeProvider(URI issuer) throws IOException {
    this.issuer = issuer.toString();
    server = HttpServer.create(new InetSocketAddress(issuer.getHost(), issuer.getPort()), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  static KeyPair newKey() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  @Override
  public void close() {
    mayAnswer.complete(true);
    server.stop(0);
  }

  private void answer(HttpExchange call) throws IOException {
    try (call) {
      mayAnswer.join();
      if (failingOnce.remove(call.getRequestURI().getPath())) {
        json(call, 503, Map.of());
        return;
      }
      RSAPublicKey key = (RSAPublicKey) KEY.getPublic();
      switch (call.getRequestURI().getPath()) {
        case "/.well-known/openid-configuration" ->
            json(
                call,
                200,
                Map.of(
                    "issuer",
                    issuer,
                    "authorization_endpoint",
                    issuer + "/authorize",
                    "token_endpoint",
                    issuer + "/token",
                    "jwks_uri",
                    issuer + "/keys",
                    "userinfo_endpoint",
                    issuer + "/me"));
        case "/keys" ->
            json(
                call,
                200,
                Map.of(
                    "keys",
                    List.of(
                        Map.of(
                            "kty",
                            "RSA",
                            "kid",
                            "1",
                            "n",
                            unsigned(key.getModulus()),
                            "e",
                            unsigned(key.getPublicExponent())))));
        case "/me" ->
            json(
                call,
                "Bearer access".equals(call.getRequestHeaders().getFirst("Authorization"))
                    ? 200
                    : 401,
                userInfo);
        case "/authorize" -> authorize(call);
        case "/token" -> token(call);
        default -> call.sendResponseHeaders(404, -1);
      }
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private void authorize(HttpExchange call) throws IOException {
    Map<String, String> request = parse(call.getRequestURI().getRawQuery());
    String code = UUID.randomUUID().toString();
    requestsByCode.put(code, request);
    call.getResponseHeaders()
        .add(
            "Location",
            request.get("redirect_uri") + "?code=" + code + "&state=" + request.get("state"));
    call.sendResponseHeaders(303, -1);
  }

  private void token(HttpExchange call) throws IOException, GeneralSecurityException {
    Map<String, String> form = parse(new String(call.getRequestBody().readAllBytes(), UTF_8));
    Map<String, String> request = requestsByCode.remove(form.get("code"));
    String login =
        Base64.getEncoder()
            .encodeToString(
                (TestOpenId.CLIENT_ID + ":" + TestOpenId.CLIENT_SECRET).getBytes(UTF_8));
    String challenge =
        base64(
            MessageDigest.getInstance("SHA-256").digest(form.get("code_verifier").getBytes(UTF_8)));
    if (request == null
        || !challenge.equals(request.get("code_challenge"))
        || !request.get("redirect_uri").equals(form.get("redirect_uri"))
        || !List.of("application/x-www-form-urlencoded")
            .equals(call.getRequestHeaders().get("Content-Type"))
        || !("Basic " + login).equals(call.getRequestHeaders().getFirst("Authorization"))) {
      json(call, 400, Map.of("error", "invalid_grant"));
      return;
    }
    long now = Instant.now().getEpochSecond();
    Map<String, Object> all =
        new HashMap<>(
            Map.of(
                "iss",
                issuer,
                "aud",
                request.get("client_id"),
                "nonce",
                request.get("nonce"),
                "iat",
                now,
                "exp",
                now + 300));
    all.putAll(claims);
    String signed = base64(write(Map.of("alg", algorithm, "kid", "1"))) + "." + base64(write(all));
    Signature rsa = Signature.getInstance("SHA256withRSA");
    rsa.initSign(signingKey.getPrivate());
    rsa.update(signed.getBytes(UTF_8));
    json(
        call,
        200,
        Map.of(
            "access_token",
            "access",
            "id_token",
            signed + "." + (algorithm.equals("none") ? "" : base64(rsa.sign()))));
  }

  private static Map<String, String> parse(String form) {
    return Stream.of(form.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private static void json(HttpExchange call, int status, Object body) throws IOException {
    call.getResponseHeaders().add("Connection", "close");
    call.sendResponseHeaders(status, 0);
    call.getResponseBody().write(write(body));
  }

  private static byte[] write(Object value) {
    return JsonMapper.shared().writeValueAsBytes(value);
  }

  private static String unsigned(BigInteger number) {
    byte[] bytes = number.toByteArray();
    return base64(java.util.Arrays.copyOfRange(bytes, bytes[0] == 0 ? 1 : 0, bytes.length));
  }

  private static String base64(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
