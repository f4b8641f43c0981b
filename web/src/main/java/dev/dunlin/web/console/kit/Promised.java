package dev.dunlin.web.console.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A preview whose confirmation carries a fingerprint of its terms. The action reads that from
 * {@link SubmittedForm#promisedTerms}, and refuses with {@link #TERMS_CHANGED} if they no longer
 * hold. The form then shows the new terms.
 */
public record Promised(Object block, String terms) {
  public static final String TERMS_CHANGED = "terms_changed";

  static final String FIELD = "_terms";

  /** The terms are any values that can be written as JSON, and that a second run gives again. */
  public static Promised of(Object block, @Nullable Object... terms) {
    return new Promised(block, Digests.sha256Hex(Json.write(Arrays.asList(terms)).getBytes(UTF_8)));
  }
}
