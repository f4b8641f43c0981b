package dev.dunlin.it.browser;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * A person at a browser, who finds things by the words on the page. Declare it as
 * {@code @RegisterExtension final Browser browser = new Browser()}, in a class tagged {@code
 * browser}. Each test starts at a desktop's width, in the light colour scheme and with no cookies,
 * and fails if a page breaks its content security policy or a script throws.
 */
public final class Browser implements BeforeEachCallback, AfterEachCallback {
  /** A refused form or an expired link is a 4xx by design; a missing style or script is not. */
  private static final Pattern REFUSAL =
      Pattern.compile(
          "(?!\\S+\\.(css|js)\\b)\\S+ - Failed to load resource: .* status of 4\\d\\d.*");

  /** The visible element with these words; an exact match wins over one that begins with them. */
  private static final String FIND =
      """
      const [selector, wanted] = arguments;
      const words = e => (e.getAttribute('aria-label') || e.innerText || e.value || '')
          .replace(/\\s+/g, ' ').trim();
      const all = [...document.querySelectorAll(selector)].filter(e => e.checkVisibility());
      const found = all.find(e => words(e) === wanted) || all.find(e => words(e).startsWith(wanted));
      return found ? found.control || found : null;
      """;

  private static final String CLICKABLE = "a[href], button, summary, input[type=submit]";
  private static final String LABELLED = "label, :is(input, select, textarea)[aria-label]";

  /** There is one Chromium, so tests take turns. */
  private static final Lock IN_USE = new ReentrantLock();

  private @Nullable Chromium chromium;
  private String scheme = "light";

  @Override
  public void beforeEach(ExtensionContext context) {
    assertThat(context.getTags()).as("the tags of a test that uses a browser").contains("browser");
    Chromium shared = Chromium.sharedIn(context);
    IN_USE.lock();
    chromium = shared;
    forgetCookies();
    desktop().light();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (chromium == null) {
      return;
    }
    try {
      if (context.getExecutionException().isPresent()) {
        screenshot("failed-" + context.getRequiredTestMethod().getName());
      }
      chromium.get("about:blank");
      assertThat(takeErrors()).as("errors in the browser's console").isEmpty();
    } finally {
      IN_USE.unlock();
    }
  }

  public Browser open(String url) {
    chromium().get(url);
    return this;
  }

  /** Clicks a link or button, and waits for the page that it leads to. */
  public Browser click(String text) {
    WebElement target = find(CLICKABLE, text);
    return untilNextPage(target::click);
  }

  /** Clicks a link, button or summary that changes the page in place. */
  public Browser press(String text) {
    find(CLICKABLE, text).click();
    return this;
  }

  /** Types into a text field in place of what it holds, or picks the option of a list. */
  public Browser fill(String label, String value) {
    WebElement field = field(label);
    if (field.getTagName().equals("select")) {
      field.findElements(By.tagName("option")).stream()
          .filter(option -> option.getText().strip().startsWith(value))
          .findFirst()
          .orElseThrow(() -> new AssertionError(label + " has no option " + value))
          .click();
    } else {
      field.clear();
      field.sendKeys(value);
    }
    return this;
  }

  /** Clicks a radio button or a checkbox. */
  public Browser choose(String label) {
    field(label).click();
    return this;
  }

  /** Presses keys, wherever the focus is. */
  public Browser keys(CharSequence... keys) {
    new Actions(chromium()).sendKeys(keys).perform();
    return this;
  }

  public Browser untilNextPage(Runnable action) {
    script("document.left = true");
    action.run();
    soon()
        .alias("the next page")
        .until(
            () ->
                Boolean.TRUE.equals(
                    script("return !document.left && document.readyState === 'complete'")));
    return this;
  }

  public WebElement field(String label) {
    return find(LABELLED, label);
  }

  public String value(String label) {
    return requireNonNull(field(label).getDomProperty("value"));
  }

  /** What the page shows, with each run of white space as one space. */
  public String text() {
    return String.join(" ", texts("body"));
  }

  public List<String> texts(String cssSelector) {
    List<?> texts =
        (List<?>)
            script(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText)",
                cssSelector);
    return requireNonNull(texts).stream()
        .map(text -> text.toString().replaceAll("[\\s\\h]+", " ").strip())
        .toList();
  }

  /** Waits until the page shows all of these. */
  public Browser shows(String... texts) {
    soon().untilAsserted(() -> assertThat(text()).contains(texts));
    return this;
  }

  public String url() {
    return requireNonNull(chromium().getCurrentUrl());
  }

  public Browser phone() {
    return resize(360, 740);
  }

  public Browser desktop() {
    return resize(1280, 800);
  }

  public Browser light() {
    return prefer("light");
  }

  public Browser dark() {
    return prefer("dark");
  }

  /** axe-core finds nothing wrong with the page as it stands, in either colour scheme. */
  public Browser assertAccessible() {
    assertThat(accessibilityFaults()).as("accessibility faults of %s", url()).isEmpty();
    return this;
  }

  public List<String> accessibilityFaults() {
    String chosen = scheme;
    List<String> faults = new ArrayList<>(Axe.violations(light().chromium(), List.of()));
    Axe.violations(dark().chromium(), Axe.COLOUR_RULES)
        .forEach(fault -> faults.add("In the dark scheme, " + fault));
    prefer(chosen);
    return faults;
  }

  /** The page fits the window's width, and each of its fields has a label. */
  public Browser assertUsable() {
    assertThat((Long) script("return document.documentElement.scrollWidth - innerWidth"))
        .as("pixels beyond the window")
        .isNotPositive();
    assertThat(
            (List<?>)
                script(
                    """
                    return [...document.querySelectorAll('input:not([type=hidden]), select, textarea')]
                        .filter(e => !e.labels.length && !e.getAttribute('aria-label')).map(e => e.name)
                    """))
        .as("fields without a label")
        .isEmpty();
    return this;
  }

  /** Saves the whole page as {@code target/screenshots/NAME.png}. */
  public Browser screenshot(String name) {
    Map<?, ?> size =
        (Map<?, ?>) chromium().devtools("Page.getLayoutMetrics", Map.of()).get("cssContentSize");
    Map<String, ?> clip =
        Map.of(
            "x", 0, "y", 0, "width", size.get("width"), "height", size.get("height"), "scale", 1);
    Map<?, ?> image =
        chromium()
            .devtools(
                "Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", clip));
    try {
      Files.write(
          Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
          Base64.getDecoder().decode((String) image.get("data")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  public Browser forgetCookies() {
    chromium().devtools("Network.clearBrowserCookies", Map.of());
    return this;
  }

  public @Nullable Object script(String source, Object... arguments) {
    return chromium().executeScript(source, arguments);
  }

  public WebDriver driver() {
    return chromium();
  }

  /** The console's errors since the last call. Those not taken fail the test. */
  public List<String> takeErrors() {
    return chromium().manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !REFUSAL.matcher(message).matches())
        .toList();
  }

  private Browser prefer(String colourScheme) {
    scheme = colourScheme;
    chromium()
        .devtools(
            "Emulation.setEmulatedMedia",
            Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    return this;
  }

  private Browser resize(int width, int height) {
    chromium()
        .devtools(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    return this;
  }

  private WebElement find(String selector, String text) {
    return (WebElement)
        soon()
            .alias("'" + text + "' on the page")
            .until(() -> script(FIND, selector, text), Objects::nonNull);
  }

  /** A command fails if the page is replaced while it runs, so those failures are retried. */
  private static ConditionFactory soon() {
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(25))
        .atMost(Duration.ofSeconds(30))
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  private Chromium chromium() {
    return requireNonNull(chromium, "Declare the Browser with @RegisterExtension.");
  }
}
