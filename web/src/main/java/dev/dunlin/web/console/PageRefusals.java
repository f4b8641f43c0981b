package dev.dunlin.web.console;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.search.ObjectNames;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.submission.RefusalWords;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/** Explains a failure in the words of the page that met it. */
@ApplicationScoped
public class PageRefusals {
  @Inject ErrorExplainer problems;
  @Inject Transactions transactions;
  @Inject ObjectNames names;

  ErrorExplainer.Problem explain(Visit visit, RuntimeException failure) {
    return explain(visit, Form.titled(""), Parameters.parse(null), failure);
  }

  ErrorExplainer.Problem explain(
      Visit visit, Form form, Parameters typed, RuntimeException failure) {
    ErrorExplainer.Problem problem = problems.of(failure);
    RefusalWords words = new RefusalWords(form, typed, visit.zone(), id -> nameOf(visit, id));
    return Causes.find(failure, Refusal.class)
        .filter(refusal -> problem.status() < 500)
        .map(
            refusal ->
                new ErrorExplainer.Problem(problem.status(), words.of(refusal), problem.param()))
        .orElse(problem);
  }

  private String nameOf(Visit visit, String id) {
    return Optional.ofNullable(visit.accountId())
        .map(account -> transactions.call(visit.context(), () -> names.of(List.of(id))).get(id))
        .map(ObjectNames.ObjectName::text)
        .orElse(Phrases.shortId(id));
  }
}
