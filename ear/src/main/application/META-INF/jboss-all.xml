<?xml version="1.0" encoding="UTF-8"?>
<!-- Names Dunlin's job repository, so that a WildFly with other applications keeps its own default. -->
<jboss xmlns="urn:jboss:1.0">
  <batch xmlns="urn:jboss:batch-jberet:1.0">
    <job-repository>
      <named name="dunlin"/>
    </job-repository>
  </batch>
</jboss>
