package dev.dunlin.web.console.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.platform.memory.Spool;
import dev.dunlin.web.transport.MultipartForm;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One request of a browser, and its answer. */
public final class BrowserCall {
  private static final int MAX_FORM_BYTES = 1024 * 1024;

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final String requestId;
  private final String address;
  private @Nullable Parameters form;
  private @Nullable MultipartForm multipart;
  private boolean hasStartedReading;

  public BrowserCall(
      HttpServletRequest request, HttpServletResponse response, String requestId, String address) {
    this.request = request;
    this.response = response;
    this.requestId = requestId;
    this.address = address;
  }

  public String requestId() {
    return requestId;
  }

  /** The browser's address, as far as trusted proxies tell it. */
  public String address() {
    return address;
  }

  public boolean isPost() {
    return request.getMethod().equals("POST");
  }

  public String path() {
    return request.getRequestURI();
  }

  public String pathAndQuery() {
    return path() + (request.getQueryString() == null ? "" : "?" + request.getQueryString());
  }

  public Parameters query() {
    return Parameters.parse(request.getQueryString());
  }

  /** The answer goes into the dialog of a page that is already shown. */
  public boolean isForDialog() {
    return "dialog".equals(request.getHeader("HX-Target"));
  }

  /** A page that is already shown asks, so a redirect has to be left to its script. */
  public boolean isFromScript() {
    return request.getHeader("HX-Request") != null;
  }

  public Parameters form() {
    if (form == null) {
      hasStartedReading = true;
      try {
        form = isMultipart() ? textParts() : Parameters.parse(readText(request.getInputStream()));
      } catch (IOException unreadable) {
        throw Refusal.malformed("The form is too large, or could not be read to its end.");
      }
    }
    return form;
  }

  /**
   * For a request that has failed: its form, unless another site sent it, it cannot be read, or
   * reading it would take in an upload.
   */
  Parameters formIfOurs() {
    boolean isOurs = isPost() && !"cross-site".equals(request.getHeader("Sec-Fetch-Site"));
    try {
      return isOurs && (form != null || !(hasStartedReading || isMultipart()))
          ? form()
          : Parameters.parse(null);
    } catch (Refusal unreadable) {
      return Parameters.parse(null);
    }
  }

  /** The file that was chosen in a field, if one was. */
  public Optional<Spool> upload(String name) {
    form();
    return multipart == null ? Optional.empty() : multipart.file(name);
  }

  public void deleteUploads() {
    if (multipart != null) {
      multipart.close();
    }
  }

  public Optional<String> cookie(String name) {
    return Arrays.stream(requireNonNullElse(request.getCookies(), new Cookie[0]))
        .filter(cookie -> cookie.getName().equals(name) && !cookie.getValue().isEmpty())
        .map(Cookie::getValue)
        .findFirst();
  }

  /** Empty text removes the cookie. It is Lax, so that a link in an email opens signed in. */
  public void setCookie(String name, String value) {
    boolean isHttps =
        request.isSecure()
            || PublicUrl.of("/").startsWith("https:")
            || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"));
    response.addHeader(
        "Set-Cookie",
        name
            + "="
            + value
            + "; Path=/console; HttpOnly; SameSite=Lax"
            + (isHttps ? "; Secure" : "")
            + (value.isEmpty() ? "; Max-Age=0" : ""));
  }

  public void header(String name, String value) {
    response.setHeader(name, value);
  }

  public void redirect(String url) {
    response.setStatus(isFromScript() ? 204 : 303);
    response.setHeader(isFromScript() ? "HX-Redirect" : "Location", url);
  }

  public void html(int status, String page) {
    send(status, "text/html;charset=UTF-8", out -> out.write(page.getBytes(UTF_8)));
  }

  public void send(int status, String mediaType, Reply.Body body) {
    response.setStatus(status);
    response.setContentType(mediaType);
    try {
      body.writeTo(response.getOutputStream());
    } catch (IOException gone) {
      Logger.getLogger(BrowserCall.class.getName()).log(Level.FINE, "The browser has left", gone);
    }
  }

  private boolean isMultipart() {
    return requireNonNullElse(request.getContentType(), "").startsWith("multipart/form-data");
  }

  private Parameters textParts() throws IOException {
    multipart = MultipartForm.read(request.getContentType(), request.getInputStream());
    Map<String, List<String>> fields = multipart.fields();
    fields
        .values()
        .forEach(texts -> texts.forEach(text -> InputLimits.checkText(text, "The request")));
    return new Parameters(fields);
  }

  private static String readText(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MAX_FORM_BYTES + 1);
    if (bytes.length > MAX_FORM_BYTES) {
      throw new Refusal(
          Refusal.Kind.TOO_LARGE, "body_too_large", "The form must be at most 1 MB.", null);
    }
    return new String(bytes, UTF_8);
  }
}
