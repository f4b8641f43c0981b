package dev.dunlin.web.console.access;

import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.identity.OpenIdProvider;
import dev.dunlin.identity.PasswordAttempts;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Whether a user can sign in now, and if not, why. */
@ApplicationScoped
public class UserStandings {
  /** The badge, and unless all is well a sentence on what is in the way. */
  record Standing(Ui.Styled badge, @Nullable String obstacle, boolean isLockedOut) {}

  @Inject OpenIdProvider provider;
  @Inject PasswordAttempts attempts;

  Standing of(ConsoleUser user, ZoneId zone) {
    if (user.disabled()) {
      return new Standing(Ui.status("disabled"), null, false);
    }
    if (!hasAWayIn(user)) {
      return new Standing(
          Ui.badge("Cannot sign in", Tone.WARN),
          hasProvider()
              ? "They have no password, and single sign-on needs an email address as the username."
              : "They have no password, and single sign-on is not set up.",
          false);
    }
    return attempts
        .lockoutOf(user.username())
        .filter(lockout -> user.hasPassword())
        .map(
            lockout ->
                new Standing(
                    Ui.badge("Locked out", Tone.BAD),
                    "After too many wrong passwords, theirs is refused "
                        + (lockout.isEverywhere()
                            ? "from every address"
                            : "from where those were tried")
                        + " until "
                        + Phrases.time(lockout.until(), zone, Phrases.MINUTE)
                        + " "
                        + zone.getId()
                        + ".",
                    true))
        .orElseGet(() -> new Standing(Ui.status("active"), null, false));
  }

  boolean hasProvider() {
    return !provider.name().isEmpty();
  }

  /** The provider knows people by their email addresses. */
  boolean hasAWayIn(ConsoleUser user) {
    return user.hasPassword() || (hasProvider() && user.username().contains("@"));
  }
}
