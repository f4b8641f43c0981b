package dev.dunlin.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.launcher.Listeners;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application's port shows Dunlin, and nothing of the server that runs it. */
class ExposureIT extends DunlinIT {
  private static final String SERVERS_MARKS =
      "(?i)wildfly|jboss|undertow|resteasy|liberty|websphere|\\bibm\\b|\\$WSEP|SRVE\\d|UT\\d{6}|exception|(?m)^(server|x-powered-by):";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/index.html",
        "/management",
        "/metrics",
        "/error/index.html",
        "/health/x",
        "/ibm/api",
        "/IBMJMXConnectorREST",
        "/adminCenter",
        "/wildfly-services",
        "/WEB-INF/web.xml",
        "/META-INF/MANIFEST.MF",
        "/x.jsp"
      })
  void noPageOfTheServerIsThere(String path) throws IOException {
    assertThat(RawHttp.send(deployed(), "GET " + path, "none"))
        .containsPattern("^HTTP/1.[01] 404")
        .doesNotContainPattern(SERVERS_MARKS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /health",
        "GET /docs",
        "GET /console/sign-in",
        "GET /console/assets/none",
        "GET /v1/account",
        "HEAD /openapi",
        "POST /openapi",
        "POST /health",
        "PUT /docs",
        "TRACE /",
        "TRACE /health",
        "OPTIONS /",
        "BREW /v1/account",
        "GET /v1/%zz",
        "GET /v1/%00",
        "GET /v1/../../x",
        "GET /portal?token=%zz",
        "GET /a|b",
        "GET nonsense"
      })
  void noAnswerNamesTheServerOrItsVersion(String request) throws IOException {
    assertThat(RawHttp.send(deployed(), request, "none"))
        .startsWith("HTTP/1.")
        .doesNotContainPattern(SERVERS_MARKS);
  }

  /** WildFly answers anything below /openapi with the document, and Open Liberty with a 404. */
  @ParameterizedTest
  @ValueSource(strings = {"/openapi/ui", "/openapi/ui/", "/openapi/ui/index.html"})
  void theServersOwnApiPageIsNotServed(String path) throws IOException {
    assertThat(RawHttp.send(deployed(), "GET " + path, "none"))
        .containsPattern("^HTTP/1.[01] (200|404)")
        .doesNotContain("<html")
        .doesNotContainPattern(SERVERS_MARKS);
  }

  /** Arquillian's adapters need management ports, which the launcher's servers do not have. */
  @Test
  @EnabledOnOs(OS.LINUX)
  @DisabledIfSystemProperty(named = "it.credentials", matches = ".+")
  void theTestsOwnServerListensOnlyOnLoopback() throws IOException {
    List<InetAddress> addresses = new ArrayList<>();
    for (ProcessHandle child : ProcessHandle.current().children().toList()) {
      if (child.info().command().orElse("").endsWith("/java")) {
        addresses.addAll(Listeners.of(child.pid()));
      }
    }
    assertThat(addresses).hasSizeGreaterThan(1).allMatch(InetAddress::isLoopbackAddress);
  }
}
