package dev.dunlin.it.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The fixture notices the faults that the tests of pages rely on it to notice. */
@Tag("browser")
class BrowserIT {
  @RegisterExtension final Browser browser = new Browser();
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

  BrowserIT() throws IOException {
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void fillsAFormByItsLabelsAndTakesARefusalForNoError() throws IOException {
    open(
        400,
        """
        <form style="height: 2000px"><label>Name <input name=n value=old></label>
        <label for=s>Size</label><select id=s name=s><option>S<option>XL</select>
        <label><input type=checkbox name=g> Gift</label><button>Send it</button></form>
        """);

    browser.phone().assertUsable().fill("Name", "Acme").fill("Size", "XL").choose("Gift");
    browser.click("Send").shows("Gift").screenshot("fixture");

    assertThat(browser.url()).endsWith("?n=Acme&s=XL&g=on");
    assertThat(ImageIO.read(Path.of("target/screenshots/fixture.png").toFile()).getHeight())
        .isGreaterThan(2000);
  }

  @Test
  void reportsPolicyViolationsScriptErrorsAndUnusablePages() {
    open(
        200,
        """
        <meta http-equiv=Content-Security-Policy content="img-src 'none'">
        <img src=/logo.png><script>missing()</script><p style="width: 500px"><input name=bare>
        """);

    assertThat(browser.takeErrors())
        .anyMatch(error -> error.contains("Content Security Policy"))
        .anyMatch(error -> error.contains("missing is not defined"));
    assertThatThrownBy(browser::assertUsable).hasMessageContaining("bare");
    assertThatThrownBy(browser.phone()::assertUsable).hasMessageContaining("beyond the window");
    browser.takeErrors();
  }

  @Test
  void reportsWhatAxeFindsInEitherColourScheme() {
    open(
        200,
        """
        <html lang=en><title>Plans</title>
        <style>@media (prefers-color-scheme: dark) { .faint { color: #ddd } }</style>
        <main><h1>Plans</h1><p>Basic</p></main>
        """);
    browser.assertAccessible();

    browser.script("document.querySelector('p').className = 'faint'");
    browser.script("document.querySelector('main').append(document.createElement('button'))");

    assertThat(browser.accessibilityFaults())
        .satisfiesExactly(
            fault -> assertThat(fault).startsWith("button-name at button"),
            fault -> assertThat(fault).startsWith("In the dark scheme, color-contrast at p"));
    assertThatThrownBy(browser::assertAccessible).hasMessageContaining("button-name");
    assertThat(browser.script("return matchMedia('(prefers-color-scheme: dark)').matches"))
        .isEqualTo(false);
  }

  private void open(int status, String html) {
    byte[] body = ("<!DOCTYPE html>" + html).getBytes(UTF_8);
    server.createContext(
        "/page",
        exchange -> {
          try (exchange) {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
          }
        });
    browser.open("http://127.0.0.1:" + server.getAddress().getPort() + "/page");
  }
}
