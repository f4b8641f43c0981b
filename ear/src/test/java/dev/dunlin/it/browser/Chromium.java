package dev.dunlin.it.browser;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.CommandInfo;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpClient;
import org.openqa.selenium.remote.http.HttpMethod;

/** The one headless Chromium of a test run. Nothing is downloaded, and it reaches loopback only. */
final class Chromium extends RemoteWebDriver {
  private static final String DEVTOOLS = "devtools";
  private static final String MISSING =
      "The browser tests need chromium and chromedriver on the PATH (Debian: apt-get install"
          + " chromium chromium-driver), or -Dit.chromium and -Dit.chromedriver.";
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--disable-extensions",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-breakpad",
          "--disable-features=AutofillServerCommunication,OptimizationHints,Translate",
          "--no-first-run",
          "--no-proxy-server",
          "--remote-debugging-pipe",
          "--hide-scrollbars",
          "--lang=en-US",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");

  /** JUnit closes it after the last test. */
  private record Running(Chromium chromium, ChromeDriverService service) implements AutoCloseable {
    @Override
    public void close() {
      try {
        chromium.quit();
      } finally {
        // The service's close() leaves its process running.
        service.stop();
      }
    }
  }

  private Chromium(ChromeDriverService service, ChromeOptions options) {
    super(
        new HttpCommandExecutor(
            HttpClient.Factory.createDefault().createClient(service.getUrl()),
            Map.of(
                DEVTOOLS, new CommandInfo("/session/:sessionId/goog/cdp/execute", HttpMethod.POST)),
            service.getUrl()),
        options);
  }

  /** Without a browser the test is skipped and says why, or fails if browsers are required. */
  static Chromium sharedIn(ExtensionContext context) {
    Optional<File> browser = find("it.chromium", "chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = find("it.chromedriver", "chromedriver");
    if (browser.isEmpty() || driver.isEmpty()) {
      if (Boolean.getBoolean("it.browser.required")) {
        throw new AssertionError(MISSING);
      }
      System.err.println("SKIPPED: " + MISSING);
      Assumptions.abort(MISSING);
    }
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(
            Running.class, key -> start(browser.orElseThrow(), driver.orElseThrow()), Running.class)
        .chromium();
  }

  Map<?, ?> devtools(String command, Map<String, ?> parameters) {
    return (Map<?, ?>) execute(DEVTOOLS, Map.of("cmd", command, "params", parameters)).getValue();
  }

  private static Running start(File browser, File driver) {
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(driver).usingAnyFreePort().build();
    try {
      service.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      return new Running(new Chromium(service, options(browser)), service);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  private static ChromeOptions options(File browser) {
    ChromeOptions options = new ChromeOptions().setBinary(browser).addArguments(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of("credentials_enable_service", false, "profile.password_manager_enabled", false));
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.SEVERE);
    options.setCapability("goog:loggingPrefs", logs);
    return options;
  }

  private static Optional<File> find(String property, String... names) {
    List<Path> candidates =
        Optional.ofNullable(System.getProperty(property))
            .map(given -> List.of(Path.of(given)))
            .orElseGet(
                () ->
                    Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                        .toList());
    return candidates.stream().filter(Files::isExecutable).map(Path::toFile).findFirst();
  }
}
