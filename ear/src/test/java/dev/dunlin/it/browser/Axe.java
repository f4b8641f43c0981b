package dev.dunlin.it.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Runs axe-core's rules, those of WCAG 2.2 AA and its best practices, on the page that is open. */
final class Axe {
  /** The rules whose outcome can differ between colour schemes. */
  static final List<String> COLOUR_RULES = List.of("color-contrast", "link-in-text-block");

  private static final String SOURCE = source();

  /** Preloading would fetch the stylesheets again, which a content security policy may forbid. */
  private static final String RUN =
      """
      const [only, done] = arguments;
      const rules = only.length ? {runOnly: only} : {rules: {'target-size': {enabled: true}}};
      axe.run(document, {...rules, preload: false, resultTypes: ['violations']}).then(
          found => done(found.violations.flatMap(rule => rule.nodes.map(node =>
              `${rule.id} at ${node.target}: ${node.failureSummary.replace(/\\s+/g, ' ')}`))),
          failure => done([`axe-core failed: ${failure}`]));
      """;

  private Axe() {}

  /** One line for each element that breaks one of these rules, or any rule if none is named. */
  static List<String> violations(Chromium chromium, List<String> rules) {
    if (!Boolean.TRUE.equals(chromium.executeScript("return 'axe' in window"))) {
      chromium.executeScript(SOURCE);
    }
    List<?> found = (List<?>) requireNonNull(chromium.executeAsyncScript(RUN, rules));
    return found.stream().map(Object::toString).toList();
  }

  private static String source() {
    try (InputStream script = requireNonNull(Axe.class.getResourceAsStream("/axe.min.js"))) {
      return new String(script.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
