package dev.dunlin.subscription.change;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.preview.ChangePreviews;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends a change that can be previewed. A preview is the real change, rolled back, so the two cannot
 * differ. A request with a fingerprint is rolled back too, unless it has come to the same terms.
 */
@ApplicationScoped
public class ReviewedChanges {
  @Inject SubscriptionChanges changes;
  @Inject Reviews reviews;
  @Inject ChangePreviews previews;

  /** For a change that takes effect at once. */
  public ChangeAnswer end(Review review, BillingResult result) {
    return end(review, review.at(), result, () -> result);
  }

  /** For a change that bills nothing until it takes effect. */
  public ChangeAnswer endPlanned(Review review, @Nullable Instant effectiveAt) {
    return end(review, effectiveAt, BillingResult.NONE, () -> BillingResult.NONE);
  }

  /**
   * For a change that finishes by itself later, as when its charge succeeds or its date comes.
   *
   * @param finish does that now, so that a preview can show it. The real change must not, so the
   *     fingerprint is taken before.
   */
  public ChangeAnswer end(
      Review review,
      @Nullable Instant effectiveAt,
      BillingResult result,
      Supplier<BillingResult> finish) {
    SubscriptionView changed = changes.end(review.subscription());
    if (!review.needsTerms()) {
      return changed;
    }
    ChangePreview begun = describe(review, effectiveAt, result, "");
    if (!review.isPreview() && reviews.holds(review, begun)) {
      return changed;
    }
    UnitOfWork.current().discard();
    String fingerprint = reviews.fingerprint(review, begun);
    BillingResult finished = finish.get();
    changes.end(review.subscription());
    ChangePreview preview = describe(review, effectiveAt, finished, fingerprint);
    if (review.isPreview()) {
      return preview;
    }
    throw Refusal.conflict(
            Reviews.TERMS_CHANGED,
            "The terms have changed since the preview, so nothing was done. Check the new ones.")
        .with("preview", preview);
  }

  private ChangePreview describe(
      Review review, @Nullable Instant effectiveAt, BillingResult result, String fingerprint) {
    return previews.describe(
        review,
        effectiveAt,
        result.prorations(),
        result.invoices(),
        result.refundAtom(),
        fingerprint);
  }
}
