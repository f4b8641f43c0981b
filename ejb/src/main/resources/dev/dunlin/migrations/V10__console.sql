-- Console users, their sessions and what they did.
create table console_user (
  id text collate "C" primary key,
  created_at timestamptz not null default now(),
  username text not null,
  password_hash text,
  -- The issuer and the subject that first signed in as this user through OpenID Connect.
  oidc_subject text unique,
  role text not null,
  -- Null is every account.
  account_ids text[],
  disabled boolean not null,
  last_sign_in_at timestamptz,
  last_account_id text collate "C"
);
create unique index on console_user (lower(username));

create table console_session (
  -- The hash of the browser's token.
  id text collate "C" primary key,
  user_id text collate "C" not null references console_user,
  created_at timestamptz not null default now(),
  seen_at timestamptz not null default now(),
  sealed_flash text
);

create table password_attempts (
  key text collate "C" primary key,
  since timestamptz not null default now(),
  count integer not null default 1
);

-- Its account is no foreign key, which would lock the account's row ahead of the action's locks.
create table console_action (
  id text collate "C" primary key,
  created_at timestamptz not null default now(),
  user_id text collate "C" not null references console_user,
  account_id text collate "C",
  action text not null,
  object_id text collate "C",
  request_id text,
  form_id text collate "C" unique
);
create index on console_action (account_id, id);
create index on console_action (user_id, id);
create index on console_action (object_id, id);

alter table finding
  add column resolved_at timestamptz,
  add column resolved_by text,
  add column resolution text;
create index on finding (account_id, id);
