# Opens the management port for jboss-cli and Arquillian: start WildFly with --yaml=management.yaml.
# It is on loopback, and admits only a user who can read the server's files.
wildfly-configuration:
  core-service:
    management:
      management-interface:
        http-interface:
          socket-binding: management-http
          console-enabled: false
          http-authentication-factory: nobody
          http-upgrade:
            enabled: true
            sasl-authentication-factory: local-user
