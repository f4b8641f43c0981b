package dev.dunlin.web.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.Upload;
import dev.dunlin.imports.sheet.FileLimits;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.ApiKeyRole;
import dev.dunlin.platform.account.Authenticator;
import dev.dunlin.platform.account.Caller;
import dev.dunlin.platform.account.IdempotencyRecords;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.web.admission.PresentedKey;
import dev.dunlin.web.admission.RateLimiter;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.transport.Exchange;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Before a route is chosen: the key, its rate, and the /api/{account_id} alias. */
@Provider
@PreMatching
@ApplicationScoped
public class AuthenticationFilter implements ContainerRequestFilter {
  static final String REQUEST_ID = "X-Request-Id";

  private static final String IDEMPOTENCY_KEY = "Idempotency-Key";
  private static final Pattern API_PATH = Pattern.compile("/?(?:v1|api/([^/]+))(/.*|)");
  private static final Pattern FILE_PATH = Pattern.compile("/imports/?");
  static final Pattern PRINTABLE = Pattern.compile("[\\x20-\\x7e]{1,255}");
  private static final Pattern BAD_WEIGHT =
      Pattern.compile(";\\s*+qs?\\s*+=(?!\\s*+(0?\\.\\d+|[01](\\.0*)?)\\s*+([;,]|$))");
  private static final Set<String> READS = Set.of("GET", "HEAD", "OPTIONS");

  private final RateLimiter limiter = new RateLimiter();

  @Inject ApiCall call;
  @Inject Authenticator authenticator;

  @Override
  public void filter(ContainerRequestContext request) throws IOException {
    // The server would fail on it while it chooses the route.
    if (BAD_WEIGHT
        .matcher(requireNonNullElse(request.getHeaderString(HttpHeaders.ACCEPT), ""))
        .find()) {
      throw Refusal.invalid(HttpHeaders.ACCEPT, "has a q that is not a number from 0 to 1");
    }
    UriInfo uri = request.getUriInfo();
    Matcher path = API_PATH.matcher(uri.getRequestUri().getRawPath());
    if (!path.matches()) {
      return;
    }
    Caller caller = authenticate(request);
    limiter.admit(caller, WallClock.now().getEpochSecond());
    String query = uri.getRequestUri().getRawQuery();
    String target = "/v1" + path.group(2) + (query == null ? "" : "?" + query);
    InputLimits.checkText(uri.getPath(), "The path");
    if (path.group(1) != null) {
      if (!path.group(1).equals(caller.accountId())) {
        throw Refusal.notFound("account", path.group(1), null);
      }
      request.setRequestUri(uri.getRequestUri().resolve(target));
    }
    boolean isWrite = !READS.contains(request.getMethod());
    boolean takesFile =
        request.getMethod().equals("POST") && FILE_PATH.matcher(path.group(2)).matches();
    byte[] body = isWrite && !takesFile ? readBody(request.getEntityStream()) : new byte[0];
    String mediaType =
        requireNonNullElse(request.getHeaderString(HttpHeaders.CONTENT_TYPE), "")
            .split(";", 2)[0]
            .strip()
            .toLowerCase(Locale.ROOT);
    byte[] sent = takesFile ? receiveFile(request, caller, mediaType) : body;
    // The body is parsed by ApiCall, so the server must neither choose by its type nor read it.
    request.getHeaders().putSingle(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
    call.accept(
        new ApiCall.Accepted(
            caller,
            isWrite,
            body,
            mediaType,
            isWrite ? idempotencyKey(request, caller, target, sent) : null));
  }

  private Caller authenticate(ContainerRequestContext request) {
    String secret = PresentedKey.in(request::getHeaderString);
    if (secret.isEmpty()) {
      throw new Refusal(
          Refusal.Kind.AUTHENTICATION_ERROR,
          "api_key_missing",
          "Send an API key, as Authorization: Bearer or as X-Api-Key.",
          null);
    }
    return authenticator
        .identify(secret)
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Kind.AUTHENTICATION_ERROR,
                    "api_key_invalid",
                    "The API key is unknown or revoked.",
                    null));
  }

  /** Puts the body on disk, unless the key will be refused anyway, and returns its digest. */
  private byte[] receiveFile(ContainerRequestContext request, Caller caller, String mediaType) {
    if (caller.isOperator() || caller.role() == ApiKeyRole.READ_ONLY) {
      return new byte[0];
    }
    if (mediaType.startsWith("multipart/")) {
      throw Refusal.invalid(
          HttpHeaders.CONTENT_TYPE,
          "must not be multipart: the body is the file itself, as curl --data-binary sends it");
    }
    String length = requireNonNullElse(request.getHeaderString(HttpHeaders.CONTENT_LENGTH), "");
    if (length.matches("\\d{1,18}") && Long.parseLong(length) > FileLimits.MAX_BYTES) {
      throw FileLimits.tooLarge();
    }
    try {
      Upload upload = Upload.of(request.getEntityStream());
      call.keep(upload);
      return upload.sha256().getBytes(UTF_8);
    } catch (IOException cutOff) {
      throw Refusal.malformed("The file could not be read to its end, or not be stored.");
    }
  }

  /** Refuses a body beyond the limit without reading on. */
  static byte[] readBody(InputStream stream) {
    try {
      byte[] body = stream.readNBytes(Exchange.MAX_BODY_BYTES + 1);
      if (body.length > Exchange.MAX_BODY_BYTES) {
        throw Exchange.tooLarge();
      }
      return body;
    } catch (IOException cutOff) {
      throw Refusal.malformed("The body could not be read to its end.");
    }
  }

  private static IdempotencyRecords.@Nullable Key idempotencyKey(
      ContainerRequestContext request, Caller caller, String target, byte[] body) {
    String key = request.getHeaderString(IDEMPOTENCY_KEY);
    if (key == null) {
      return null;
    }
    if (!PRINTABLE.matcher(key).matches()) {
      throw Refusal.invalid(IDEMPOTENCY_KEY, "must be 1 to 255 printable ASCII characters");
    }
    String fingerprint =
        Digests.sha256Hex((request.getMethod() + " " + target + "\n").getBytes(UTF_8), body);
    return new IdempotencyRecords.Key(
        requireNonNullElse(caller.accountId(), caller.keyId()), key, fingerprint);
  }
}
