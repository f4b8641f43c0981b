-- What a hosted page had named when it sent its customer to enter a card, until that card arrives.
alter table card_setup
  add column terms text,
  add column terms_changed boolean not null default false;
