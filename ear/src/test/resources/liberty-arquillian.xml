<?xml version="1.0" encoding="UTF-8"?>
<!-- What Arquillian needs on top of server-config/: JMX. -->
<server>
  <featureManager>
    <feature>localConnector-1.0</feature>
  </featureManager>
</server>
