<script setup lang="ts">
import katex from 'katex'
import 'katex/dist/katex.min.css'
import { useTemplateRef, watchPostEffect } from 'vue'

const { latex } = defineProps<{ latex: string }>()
const element = useTemplateRef('element')

watchPostEffect(() => {
  if (element.value) katex.render(latex, element.value, { throwOnError: false, strict: 'ignore' })
})
</script>

<template>
  <span ref="element" />
</template>
