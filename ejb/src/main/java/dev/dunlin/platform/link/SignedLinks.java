package dev.dunlin.platform.link;

import dev.dunlin.platform.db.UnitOfWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Issues and verifies links. Nothing is stored: a token names one object and an expiry. */
@ApplicationScoped
public class SignedLinks {
  private static final Pattern TOKEN =
      Pattern.compile("((\\w{1,40})\\.(\\w{1,40})\\.(-?\\d{1,12}))\\.([0-9a-f]{64})");

  @Inject Signatures signatures;

  public SignedLink issue(LinkKind kind, String subjectId, Instant expiresAt) {
    String accountId = UnitOfWork.current().accountId();
    String claims = accountId + "." + subjectId + "." + expiresAt.getEpochSecond();
    return new SignedLink(
        kind, accountId, subjectId, expiresAt, claims + "." + signatures.sign(kind.path(), claims));
  }

  /** Empty unless Dunlin has issued exactly this token. It may have expired. */
  public Optional<SignedLink> verify(LinkKind kind, String token) {
    Matcher parts = TOKEN.matcher(token);
    if (!parts.matches() || !signatures.isGenuine(kind.path(), parts.group(1), parts.group(5))) {
      return Optional.empty();
    }
    return Optional.of(
        new SignedLink(
            kind,
            parts.group(2),
            parts.group(3),
            Instant.ofEpochSecond(Long.parseLong(parts.group(4))),
            token));
  }
}
