package dev.dunlin.web.console.kit;

/**
 * A preview whose confirmation carries a fingerprint of its terms. The action reads that from
 * {@link SubmittedForm#promisedTerms}, and refuses with {@link #TERMS_CHANGED} if they no longer
 * hold. The form then shows the new terms.
 */
public record Promised(Object block, String terms) {
  public static final String TERMS_CHANGED = "terms_changed";

  static final String FIELD = "_terms";
}
