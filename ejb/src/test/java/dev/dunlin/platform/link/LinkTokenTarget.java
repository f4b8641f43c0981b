package dev.dunlin.platform.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import java.util.List;
import java.util.function.Supplier;

/**
 * Only the very token that was issued opens its page, and what a signed token says is read whole.
 */
public final class LinkTokenTarget implements FuzzTarget {

  private static final String CLAIMS = "acc_0123456789.in_abcdefghij.1804114800";

  private final SignedLinks links = new SignedLinks();
  private final String issued;

  public LinkTokenTarget() {
    links.signatures = new Signatures();
    links.signatures.box =
        new SecretBox() {
          @Override
          public String sealingKeyId() {
            return "only";
          }

          @Override
          public byte[] signingKey(String keyId, String purpose) {
            return purpose.getBytes(UTF_8);
          }
        };
    links.signatures.transactions =
        new Transactions() {
          @Override
          @SuppressWarnings(
              "unchecked") // It is asked only for the earlier keys, and there are none.
          public <T> T call(CallContext context, Supplier<T> work) {
            return (T) List.of();
          }
        };
    issued = signed(CLAIMS);
  }

  @Override
  public List<String> seeds() {
    return List.of(issued, CLAIMS, "a.b.-999999999999");
  }

  @Override
  public void check(byte[] input) {
    String text = FuzzTarget.text(input);
    for (LinkKind kind : LinkKind.values()) {
      assertThat(links.verify(kind, text).isPresent())
          .isEqualTo(kind == LinkKind.INVOICE && text.equals(issued));
    }
    links
        .verify(LinkKind.INVOICE, signed(text))
        .ifPresent(
            link -> {
              String[] claims = text.split("\\.", -1);
              assertThat(claims).hasSize(3).startsWith(link.accountId(), link.subjectId());
              assertThat(link.expiresAt().getEpochSecond()).isEqualTo(Long.parseLong(claims[2]));
            });
  }

  private String signed(String claims) {
    return claims + "." + links.signatures.sign(LinkKind.INVOICE.path(), claims);
  }
}
