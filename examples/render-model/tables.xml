<XGenConfig>
  <Model>
    <ModelAttributeInjections>
      <ModelAttributeInjection modelXPath="//column" targetAttribute="type">
        <ValueMappings inputNode="@kind">
          <ValueMapping inputValue="text" outputValue="VARCHAR(200)"/>
          <ValueMapping inputValue="number" outputValue="INTEGER"/>
          <ValueMapping inputValue="day" outputValue="DATE"/>
        </ValueMappings>
      </ModelAttributeInjection>
    </ModelAttributeInjections>
  </Model>
  <TextTemplate rootSectionName="table">
    <FileFormat singleLineCommentPrefix="--"/>
    <Output type="output_per_element"/>
  </TextTemplate>
  <Binding>
    <SectionModelBinding section="table" modelXPath="/database/table">
      <Placeholders>
        <Placeholder name="db" modelXPath=".."/>
      </Placeholders>
      <SectionModelBinding section="column" modelXPath="column"/>
    </SectionModelBinding>
  </Binding>
</XGenConfig>
