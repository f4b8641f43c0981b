package dev.dunlin.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.json.Json;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URLEncoder;
import java.text.ParseException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.microprofile.faulttolerance.exceptions.BulkheadException;
import org.eclipse.microprofile.faulttolerance.exceptions.TimeoutException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Signs people in at an OpenID Connect provider, by the authorization code flow with PKCE. Nothing
 * of the provider's is cached: sign-ins are rare, and a rotated key then works at once.
 */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class OpenIdProvider {
  /** The secrets of one sign-in, which its browser keeps until it comes back. */
  public record OpenIdFlow(String state, String nonce, String verifier) {
    public static OpenIdFlow fresh() {
      return new OpenIdFlow(Ids.random(26), Ids.random(26), Ids.random(52));
    }
  }

  /** {@code subject} includes the issuer. */
  public record OpenIdPerson(String subject, @Nullable String verifiedEmail) {}

  private interface Call {
    CallResult.Answered make() throws IOException, InterruptedException;
  }

  public static final String CALLBACK_PATH = "/console/oidc/callback";

  private static final Logger LOG = Logger.getLogger(OpenIdProvider.class.getName());
  private static final Pattern SAFE_URL =
      Pattern.compile(
          "(https://[^\\s/?#]+|http://(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?)(/[^\\s#]*)?");

  @Inject OpenIdCalls calls;

  private String issuer;
  private String clientId;
  private String clientSecret;

  @PostConstruct
  void readSettings() {
    issuer =
        setting(
            "oidc.issuer", "an https URL", url -> url.isEmpty() || SAFE_URL.matcher(url).matches());
    clientId =
        setting("oidc.client.id", "given with the issuer", id -> issuer.isEmpty() || !id.isEmpty());
    clientSecret =
        setting(
            "oidc.client.secret",
            "given with the issuer",
            secret -> issuer.isEmpty() || !secret.isEmpty());
  }

  /** What the sign-in page calls it; empty if there is no provider. */
  public String name() {
    return issuer.isEmpty() ? "" : Settings.text("oidc.name").orElse("single sign-on");
  }

  public String authorizationUrl(OpenIdFlow flow) {
    String endpoint = endpoint(discover(), "authorization_endpoint");
    byte[] challenge = HexFormat.of().parseHex(Digests.sha256Hex(flow.verifier().getBytes(UTF_8)));
    return endpoint
        + (endpoint.contains("?") ? "&" : "?")
        + form(
            Map.of(
                "response_type",
                "code",
                "scope",
                "openid email",
                "client_id",
                clientId,
                "redirect_uri",
                PublicUrl.of(CALLBACK_PATH),
                "state",
                flow.state(),
                "nonce",
                flow.nonce(),
                "code_challenge",
                Base64.getUrlEncoder().withoutPadding().encodeToString(challenge),
                "code_challenge_method",
                "S256"));
  }

  public OpenIdPerson identify(OpenIdFlow flow, String code) {
    JsonNode provider = discover();
    JsonNode tokens = redeem(provider, flow, code);
    JsonNode claims =
        verify(
            tokens.path("id_token").asString(""),
            flow,
            get(endpoint(provider, "jwks_uri"), Map.of()));
    String subject = claims.path("sub").asString("");
    // Some providers keep the ID token small, and tell the rest only when asked.
    if (!claims.has("email_verified") && provider.has("userinfo_endpoint")) {
      claims =
          get(
              endpoint(provider, "userinfo_endpoint"),
              Map.of("Authorization", "Bearer " + tokens.path("access_token").asString("")));
      if (!subject.equals(claims.path("sub").asString(""))) {
        throw failed("its user info is about another subject");
      }
    }
    boolean isVerified = claims.path("email_verified").asString("").equals("true");
    return new OpenIdPerson(
        issuer + " " + subject, isVerified ? claims.path("email").asString("") : null);
  }

  private JsonNode discover() {
    if (issuer.isEmpty()) {
      throw Refusal.notFound("sign-in method", "OpenID Connect", null);
    }
    JsonNode provider =
        get(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration", Map.of());
    if (!issuer.equals(provider.path("issuer").asString(""))) {
      throw failed(
          "it calls itself " + provider.path("issuer") + ", which is not dunlin.oidc.issuer");
    }
    return provider;
  }

  private JsonNode redeem(JsonNode provider, OpenIdFlow flow, String code) {
    Map<String, String> body =
        new HashMap<>(
            Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "redirect_uri",
                PublicUrl.of(CALLBACK_PATH),
                "code_verifier",
                flow.verifier()));
    Map<String, String> headers =
        new HashMap<>(Map.of("Content-Type", "application/x-www-form-urlencoded"));
    JsonNode methods = provider.path("token_endpoint_auth_methods_supported");
    if (methods.isEmpty()
        || methods
            .valueStream()
            .anyMatch(method -> method.asString("").equals("client_secret_basic"))) {
      byte[] login = (encode(clientId) + ":" + encode(clientSecret)).getBytes(UTF_8);
      headers.put("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    } else {
      body.putAll(Map.of("client_id", clientId, "client_secret", clientSecret));
    }
    String url = endpoint(provider, "token_endpoint");
    return json(url, () -> calls.post(url, headers, form(body)));
  }

  private JsonNode verify(String idToken, OpenIdFlow flow, JsonNode keys) {
    try {
      DefaultJWTProcessor<SecurityContext> checks = new DefaultJWTProcessor<>();
      Set<JWSAlgorithm> byPublicKey = new HashSet<>(JWSAlgorithm.Family.RSA);
      byPublicKey.addAll(JWSAlgorithm.Family.EC);
      checks.setJWSKeySelector(
          new JWSVerificationKeySelector<>(
              byPublicKey, new ImmutableJWKSet<>(JWKSet.parse(keys.toString()))));
      checks.setJWTClaimsSetVerifier(
          new DefaultJWTClaimsVerifier<>(
              clientId,
              new JWTClaimsSet.Builder().issuer(issuer).claim("nonce", flow.nonce()).build(),
              new HashSet<>(List.of("sub", "exp", "iat"))));
      JsonNode claims = Json.object(checks.process(idToken, null).toString());
      if (!claims.path("azp").asString(clientId).equals(clientId)) {
        throw failed("its ID token was issued to another client");
      }
      return claims;
    } catch (ParseException | BadJOSEException | JOSEException invalid) {
      throw failed("its ID token is not valid: " + invalid.getMessage());
    }
  }

  private JsonNode get(String url, Map<String, String> headers) {
    return json(url, () -> calls.get(url, headers));
  }

  private static JsonNode json(String url, Call call) {
    CallResult.Answered answer;
    try {
      answer = call.make();
    } catch (BulkheadException full) {
      throw failed("too many calls are waiting for it");
    } catch (TimeoutException silent) {
      throw failed(url + " did not answer in time");
    } catch (IOException failure) {
      throw failed(url + " did not answer: " + failure.getMessage());
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw failed("the call to " + url + " was interrupted");
    }
    try {
      JsonNode json = Json.read(answer.body(), JsonNode.class);
      if (answer.status() != 200) {
        throw failed(url + " answered " + answer.status() + " " + json.path("error"));
      }
      return json;
    } catch (JacksonException malformed) {
      throw failed(url + " answered " + answer.status() + " with something other than JSON");
    }
  }

  private static String endpoint(JsonNode provider, String name) {
    String url = provider.path(name).asString("");
    if (!SAFE_URL.matcher(url).matches()) {
      throw failed("its " + name + " is not an https URL");
    }
    return url;
  }

  /** The cause goes only to the log, since whoever sees the page has not signed in. */
  private static Refusal failed(String cause) {
    LOG.warning(() -> "A sign-in through OpenID Connect failed at the provider: " + cause);
    return Refusal.ofSignIn(
        "Your provider could not confirm who you are. Try again; Dunlin's log has the cause.");
  }

  private static String setting(String key, String expected, Predicate<String> isUsable) {
    return Settings.parse(
        key,
        "",
        expected,
        text -> Optional.of(text).filter(isUsable).orElseThrow(IllegalArgumentException::new));
  }

  private static String form(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + encode(field.getValue()))
        .collect(Collectors.joining("&"));
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
